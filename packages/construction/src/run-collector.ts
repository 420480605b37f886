import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray, symbolArray } from '@refrain/core/internal';
import type { SampledRuns } from '@refrain/rlbwt';

/** Stands for the sentinel where a symbol is expected. */
export const SENTINEL = -1;

/** The name of the phase in which a `RunCollector` is filled. */
export const COLLECTING = 'collecting runs';

// Runs are kept in blocks, so that none is copied until their number is known.
//
//   a run   │ symbol │ length │ first position │ last position │
const LENGTH = 1;
const FIRST = 2;
const LAST = 3;
const RUN_CELLS = 4;
/** Blocks double up to this size. */
const MOST_BLOCK_CELLS = 2 ** 20;

/** Joins the rows of a BWT, given from top to bottom, into sampled runs. */
export class RunCollector {
  count = 0;
  private symbol = Number.NaN;
  private sentinelRun = 0;
  private block: Integers;
  private readonly blocks: Integers[];
  /** Where the present run starts in `block`. */
  private at = -RUN_CELLS;

  constructor(private readonly textLength: number) {
    this.block = integerArray(RUN_CELLS, textLength);
    this.blocks = [this.block];
  }

  /** Adds `rows` rows that have `symbol`. The suffixes in the first and the last of them start at the two positions. */
  add(symbol: number, rows: number, firstPosition: number, lastPosition: number): void {
    if (symbol !== this.symbol) this.open(symbol, firstPosition);
    this.block[this.at + LENGTH] += rows;
    this.block[this.at + LAST] = lastPosition;
  }

  private open(symbol: number, firstPosition: number): void {
    this.at += RUN_CELLS;
    if (this.at === this.block.length) this.addBlock();
    if (symbol === SENTINEL) this.sentinelRun = this.count;
    else this.block[this.at] = symbol;
    this.block[this.at + FIRST] = firstPosition;
    this.symbol = symbol;
    this.count++;
  }

  private addBlock(): void {
    this.block = integerArray(Math.min(2 * this.block.length, MOST_BLOCK_CELLS), this.textLength);
    this.blocks.push(this.block);
    this.at = 0;
  }

  finish(bytesPerSymbol: number, bookmarkSpacing: number, bookmarkRows: Integers): SampledRuns {
    const { count, sentinelRun, textLength } = this;
    checkAllocation(count, bytesPerSymbol + 3 * this.block.BYTES_PER_ELEMENT);
    const symbols = symbolArray(count, bytesPerSymbol);
    const lengths = integerArray(count, textLength);
    const firstPositions = integerArray(count, textLength);
    const lastPositions = integerArray(count, textLength);
    let run = 0;
    for (const block of this.blocks) {
      for (let at = 0; at < block.length && run < count; at += RUN_CELLS, run++) {
        symbols[run] = block[at];
        lengths[run] = block[at + LENGTH];
        firstPositions[run] = block[at + FIRST];
        lastPositions[run] = block[at + LAST];
      }
    }
    return { symbols, lengths, sentinelRun, firstPositions, lastPositions, bookmarkSpacing, bookmarkRows };
  }
}
