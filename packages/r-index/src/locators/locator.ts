import { FormatError, type Integers, type Range, type Structure } from '@refrain/core';
import type { Foothold, Toehold } from '@refrain/rlbwt';
import type { Intervals } from '@refrain/rlbwt/internal';

/** The rows that a search has found, and the cell in the first of them. */
export interface Rows extends Range {
  toehold(): Toehold;
}

/** Reads consecutive cells of the suffix array. */
export interface SuffixReader {
  /** Fills `positions`, which is not empty, with the next cells. */
  fill(positions: Integers): void;
}

/** The part of an index that turns rows into positions of the text. */
export interface Locator extends Structure {
  /** A reader that starts at the cell in the row of `first`. */
  open(first: Foothold): SuffixReader;
  /** Fills `positions`, which is not empty, with the first cells of `rows`, where that is quicker than a reader. */
  read?(rows: Rows, positions: Integers): void;
  /** The samples of all runs, whose lengths are given, where that is quicker than a walk through the text. */
  samples?(lengths: Integers): RunEnds;
}

/** The cells in the first and the last row of each run. */
export type RunEnds = Pick<SampledRuns, 'firstPositions' | 'lastPositions'>;

/** Collects `RunEnds` border by border. The last row counts as above row 0. */
export class RunBorders implements RunEnds {
  readonly firstPositions: Integers;
  readonly lastPositions: Integers;

  constructor(runs: number, rows: number) {
    this.firstPositions = integerArray(runs, rows - 1);
    this.lastPositions = integerArray(runs, rows - 1);
  }

  /** Notes the cell in the first row of `run`, and the one above it. */
  set(run: number, above: number, first: number): void {
    this.lastPositions[(run === 0 ? this.lastPositions.length : run) - 1] = above;
    this.firstPositions[run] = first;
  }
}

/** How far each interval moves, modulo the number of rows. */
export function shiftsOf({ length, starts, images }: Intervals): Integers {
  return images.map((image, i) => image - starts[i] + (image < starts[i] ? length : 0));
}

/** Where one of `shiftsOf` takes `position`. */
export function shifted(position: number, shift: number, rows: number): number {
  const wrapped = position - rows + shift;
  return wrapped < 0 ? wrapped + rows : wrapped;
}

export function missingSample(row: number): FormatError {
  return new FormatError('DAMAGED', `the data is damaged: no sample lies near row ${row}`);
}
