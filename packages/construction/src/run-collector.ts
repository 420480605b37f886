import type { Integers } from '@refrain/core';
import { checkAllocation, integerArray, symbolArray } from '@refrain/core/toolkit';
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
/** Each block is twice as large as the one before, up to this many cells. */
const MAX_BLOCK_CELLS = 2 ** 20;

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
    this.block = integerArray(Math.min(2 * this.block.length, MAX_BLOCK_CELLS), this.textLength);
    this.blocks.push(this.block);
    this.at = 0;
  }

  finish(bytesPerSymbol: number): CollectedRuns {
    const { count, sentinelRun, textLength } = this;
    const { symbols, lengths, firstPositions, lastPositions } = emptyColumns(count, bytesPerSymbol, textLength);
    let run = 0;
    for (const block of this.blocks) {
      for (let at = 0; at < block.length && run < count; at += RUN_CELLS, run++) {
        symbols[run] = block[at];
        lengths[run] = block[at + LENGTH];
        firstPositions[run] = block[at + FIRST];
        lastPositions[run] = block[at + LAST];
      }
    }
    return { symbols, lengths, sentinelRun, firstPositions, lastPositions };
  }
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
