import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray, symbolArray, withRoom } from '@refrain/core/internal';
import type { SampledRuns } from '@refrain/rlbwt';

/** Stands for the sentinel where a symbol is expected. */
export const SENTINEL = -1;

/** The name of the phase in which a `RunCollector` is filled. */
export const COLLECTING = 'collecting runs';

/** Joins the rows of a BWT, given from top to bottom, into sampled runs. */
export class RunCollector {
  count = 0;
  private symbol = Number.NaN;
  private sentinelRun = 0;
  private symbols = new Uint32Array(0);
  private lengths: Integers;
  private firstPositions: Integers;
  private lastPositions: Integers;

  constructor(textLength: number) {
    this.lengths = integerArray(0, textLength);
    this.firstPositions = integerArray(0, textLength);
    this.lastPositions = integerArray(0, textLength);
  }

  private get bytesPerRun(): number {
    return this.symbols.BYTES_PER_ELEMENT + 3 * this.lengths.BYTES_PER_ELEMENT;
  }

  /** Adds `rows` rows that have `symbol`. The suffixes in the first and the last of them start at the two positions. */
  add(symbol: number, rows: number, firstPosition: number, lastPosition: number): void {
    if (symbol !== this.symbol) this.open(symbol, firstPosition);
    this.lengths[this.count - 1] += rows;
    this.lastPositions[this.count - 1] = lastPosition;
  }

  private open(symbol: number, firstPosition: number): void {
    const run = this.count++;
    if (run === this.symbols.length) {
      // The four arrays fill together, so none can count on memory that the others have not used yet.
      checkAllocation(Math.ceil(1.5 * run), this.bytesPerRun);
      this.symbols = withRoom(this.symbols, run + 1);
      this.lengths = withRoom(this.lengths, run + 1);
      this.firstPositions = withRoom(this.firstPositions, run + 1);
      this.lastPositions = withRoom(this.lastPositions, run + 1);
    }
    if (symbol === SENTINEL) this.sentinelRun = run;
    else this.symbols[run] = symbol;
    this.firstPositions[run] = firstPosition;
    this.symbol = symbol;
  }

  finish(bytesPerSymbol: number, bookmarkSpacing: number, bookmarkRows: Integers): SampledRuns {
    const { count, sentinelRun } = this;
    checkAllocation(count, this.bytesPerRun);
    const symbols = symbolArray(count, bytesPerSymbol);
    symbols.set(this.symbols.subarray(0, count));
    return {
      symbols,
      lengths: this.lengths.slice(0, count),
      sentinelRun,
      firstPositions: this.firstPositions.slice(0, count),
      lastPositions: this.lastPositions.slice(0, count),
      bookmarkSpacing,
      bookmarkRows,
    };
  }
}
