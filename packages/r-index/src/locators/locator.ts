import { FormatError, type Integers, type Range, type Structure } from '@refrain/core';
import { integerArray, sortedOrder } from '@refrain/core/internal';
import type { Foothold, SampledRuns, Toehold } from '@refrain/rlbwt';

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
}

/**
 * φ⁻¹, which leads from the suffix in one row to the suffix in the next, and from the last row to row 0.
 *
 * It moves r intervals of the text whole (GNP Lemma 3). Each starts at the suffix in the last row of a run, and so goes
 * to the suffix in the first row of the next run: to that run's toehold.
 */
export interface PhiIntervals {
  readonly length: number;
  readonly starts: Integers;
  readonly images: Integers;
  /** For each run, the interval whose image starts at the suffix in its first row. */
  readonly intervalOfRun: Uint32Array;
}

export function phiIntervals({ firstPositions, lastPositions }: SampledRuns, rows: number): PhiIntervals {
  const order = sortedOrder(lastPositions, rows);
  const starts = integerArray(order.length, rows);
  const images = integerArray(order.length, rows);
  const intervalOfRun = new Uint32Array(order.length);
  for (let interval = 0; interval < order.length; interval++) {
    const nextRun = (order[interval] + 1) % order.length;
    starts[interval] = lastPositions[order[interval]];
    images[interval] = firstPositions[nextRun];
    intervalOfRun[nextRun] = interval;
  }
  return { length: rows, starts, images, intervalOfRun };
}

/** How far each interval moves, modulo the number of rows. */
export function shiftsOf({ length, starts, images }: PhiIntervals): Integers {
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
