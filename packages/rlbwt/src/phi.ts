// φ leads from the suffix in one row to that in the row above, and φ⁻¹ to that in the row below. The rows are a circle.
// Each moves r intervals of the text whole, from the suffixes on one side of the borders between runs to those on the
// other (GNP Lemma 3).
import { integerArray, sortedOrder } from '@refrain/core/internal';
import type { Intervals } from './move/intervals.js';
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
  const count = from.length;
  const imageRuns = sortedOrder(from, rows);
  const starts = integerArray(count, rows);
  const images = integerArray(count, rows);
  for (let i = 0; i < count; i++) {
    starts[i] = from[imageRuns[i]];
    imageRuns[i] = (imageRuns[i] + direction + count) % count;
    images[i] = to[imageRuns[i]];
  }
  return { length: rows, starts, images, imageRuns };
}
