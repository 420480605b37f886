// φ leads from the suffix in one row to that in the row above, and φ⁻¹ to that in the row below. The rows are a circle.
// Each moves r intervals of the text whole, from the suffixes on one side of the borders between runs to those on the
// other (GNP Lemma 3).
import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import type { Intervals } from './move/intervals.js';
import { sortPositions } from './move/sort-positions.js';
import type { SampledRuns } from './samples.js';

/** Towards row 0, or away from it. */
export type Direction = -1 | 1;

export interface PhiIntervals extends Intervals {
  /** The run at whose sample the image of each interval starts. */
  readonly imageRuns: Uint32Array;
}

/** φ for the direction −1, and φ⁻¹ for 1. */
export function phiIntervals(samples: SampledRuns, rows: number, direction: Direction): PhiIntervals {
  const { firstPositions, lastPositions } = samples;
  const [from, to] = direction < 0 ? [firstPositions, lastPositions] : [lastPositions, firstPositions];
  const { positions: starts, indexes: imageRuns } = sortPositions(from, rows);
  const intervals = new Uint32Array(from.length);
  const images = integerArray(from.length, rows);
  turn(imageRuns, direction, intervals);
  scatter(to, intervals, images);
  return { length: rows, starts, images, imageRuns };
}

/** Replaces each of `runs` by its neighbour, and notes in `intervals` where that now is. */
function turn(runs: Uint32Array, direction: Direction, intervals: Uint32Array): void {
  const count = runs.length;
  for (let i = 0; i < count; i++) {
    runs[i] = (runs[i] + direction + count) % count;
    intervals[runs[i]] = i;
  }
}

/** Even with a pass more, writing at random is quicker than reading at random. */
function scatter(values: Integers, places: Uint32Array, target: Integers): void {
  for (let i = 0; i < values.length; i++) target[places[i]] = values[i];
}
