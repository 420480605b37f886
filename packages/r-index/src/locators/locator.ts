import type { Integers, Range, Structure } from '@refrain/core';
import { damaged } from '@refrain/core/toolkit';
import type { Foothold, Toehold } from '@refrain/rlbwt';
import type { Intervals } from '@refrain/rlbwt/internal';
import type { RunEnds } from './run-ends.js';

/** The rows that a search has found, and the cell in the first of them. */
export interface Rows extends Range {
  toehold(): Toehold;
  /** As `SearchableBwt#footholdNear`, for one of these rows. */
  toeholdNear?(row: number, distance: number): Foothold | undefined;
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
  runEnds?(lengths: Integers): RunEnds;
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

export function missingSample(row: number): Error {
  return damaged(`no sample lies near row ${row}`);
}
