import type { Integers, Symbols } from '@refrain/core';
import { checkAllocation, hasMemory, integerArray, symbolArray, withRoom } from '@refrain/core/toolkit';
import type { SampledRuns } from '@refrain/rlbwt';

/** Stands for the sentinel where a symbol is expected. */
export const SENTINEL = -1;

/** The name of the phase in which a `RunCollector` is filled. */
export const COLLECTING = 'collecting runs';

/** The most that a run takes. */
const RUN_BYTES = 28;

/** The runs of some rows. `sentinelRun` is −1 if the sentinel is not among them. */
export type CollectedRuns = Omit<SampledRuns, 'bookmarkSpacing' | 'bookmarkRows'>;

function emptyColumns(count: number, bytesPerSymbol: number, textLength: number) {
  checkAllocation(count, bytesPerSymbol + 3 * integerArray(0, textLength).BYTES_PER_ELEMENT);
  return {
    symbols: symbolArray(count, bytesPerSymbol),
    lengths: integerArray(count, textLength),
    firstPositions: integerArray(count, textLength),
    lastPositions: integerArray(count, textLength),
  };
}

/** Joins the rows of a BWT, given from top to bottom, into sampled runs. */
export class RunCollector {
  count = 0;
  private symbol = Number.NaN;
  private sentinelRun = -1;
  private symbols: Symbols;
  private lengths: Integers;
  private firstPositions: Integers;
  private lastPositions: Integers;

  /** @param capacity about how many runs there may be. Room that they do not fill takes no memory, and more is copied. */
  constructor(textLength: number, bytesPerSymbol: number, capacity: number) {
    const columns = emptyColumns(hasMemory(RUN_BYTES * capacity) ? capacity : 0, bytesPerSymbol, textLength);
    this.symbols = columns.symbols;
    this.lengths = columns.lengths;
    this.firstPositions = columns.firstPositions;
    this.lastPositions = columns.lastPositions;
  }

  /** Adds `rows` rows that have `symbol`. The suffixes in the first and the last of them start at the two positions. */
  add(symbol: number, rows: number, firstPosition: number, lastPosition: number): void {
    if (symbol !== this.symbol) this.open(symbol, firstPosition);
    this.lengths[this.count - 1] += rows;
    this.lastPositions[this.count - 1] = lastPosition;
  }

  private open(symbol: number, firstPosition: number): void {
    if (this.count === this.lengths.length) this.grow();
    if (symbol === SENTINEL) this.sentinelRun = this.count;
    else this.symbols[this.count] = symbol;
    this.firstPositions[this.count++] = firstPosition;
    this.symbol = symbol;
  }

  private grow(): void {
    this.symbols = withRoom(this.symbols, this.count + 1);
    this.lengths = withRoom(this.lengths, this.count + 1);
    this.firstPositions = withRoom(this.firstPositions, this.count + 1);
    this.lastPositions = withRoom(this.lastPositions, this.count + 1);
  }

  finish(): CollectedRuns {
    const { count, sentinelRun } = this;
    return {
      symbols: this.symbols.subarray(0, count),
      lengths: this.lengths.subarray(0, count),
      sentinelRun,
      firstPositions: this.firstPositions.subarray(0, count),
      lastPositions: this.lastPositions.subarray(0, count),
    };
  }
}

/** `runs` in arrays that fill their buffers. Those of a `RunCollector` are views of longer ones. */
export function trimmed(runs: SampledRuns): SampledRuns {
  const trim = <T extends Symbols | Integers>(array: T): T => {
    if (array.byteLength === array.buffer.byteLength) return array;
    checkAllocation(array.length, array.BYTES_PER_ELEMENT);
    return array.slice() as T;
  };
  const { symbols, lengths, firstPositions, lastPositions } = runs;
  return {
    ...runs,
    symbols: trim(symbols),
    lengths: trim(lengths),
    firstPositions: trim(firstPositions),
    lastPositions: trim(lastPositions),
  };
}

/** Concatenates the runs of consecutive stretches of rows. A run that crosses a border becomes one run. */
export function joinCollected(parts: readonly CollectedRuns[], textLength: number): CollectedRuns {
  const filled = parts.filter(({ lengths }) => lengths.length > 0);
  if (filled.length === 1) return filled[0];
  const symbolOf = (part: CollectedRuns, run: number) => (run === part.sentinelRun ? SENTINEL : part.symbols[run]);
  // 1 for each part whose first run continues the last run of the part before.
  const overlaps = filled.map((part, i) =>
    Number(i > 0 && symbolOf(part, 0) === symbolOf(filled[i - 1], filled[i - 1].lengths.length - 1)),
  );
  const count = filled.reduce((sum, { lengths }, i) => sum + lengths.length - overlaps[i], 0);
  const columns = emptyColumns(count, filled[0].symbols.BYTES_PER_ELEMENT, textLength);
  let sentinelRun = -1;
  let end = 0;
  for (const [i, part] of filled.entries()) {
    const start = end - overlaps[i];
    const rowsBefore = columns.lengths[start];
    columns.symbols.set(part.symbols, start);
    columns.lengths.set(part.lengths, start);
    columns.lengths[start] += rowsBefore;
    columns.firstPositions.set(part.firstPositions.subarray(overlaps[i]), end);
    columns.lastPositions.set(part.lastPositions, start);
    if (part.sentinelRun >= 0) sentinelRun = start + part.sentinelRun;
    end = start + part.lengths.length;
  }
  return { ...columns, sentinelRun };
}
