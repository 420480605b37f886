// φ leads from the suffix in one row to that in the row above, and φ⁻¹ to that in the row below. The rows are a circle.
// Each moves r intervals of the text whole, which start at the suffixes on one side of the borders between runs.
import { integerArray, sortedOrder } from '@refrain/core/internal';
import { MoveTable } from '@refrain/rlbwt';
import type { Intervals } from '@refrain/rlbwt/internal';
import type { Transform } from './transform.js';

/** Towards row 0, or away from it. */
export type Direction = -1 | 1;

/** φ for the direction −1, and φ⁻¹ for 1. */
export function neighbours({ coded: { length }, samples }: Transform, direction: Direction): Intervals {
  const { firstPositions, lastPositions } = samples;
  const [from, to] = direction < 0 ? [firstPositions, lastPositions] : [lastPositions, firstPositions];
  const order = sortedOrder(from, length);
  const starts = integerArray(order.length, length);
  const images = integerArray(order.length, length);
  for (let i = 0; i < order.length; i++) {
    starts[i] = from[order[i]];
    images[i] = to[(order[i] + direction + order.length) % order.length];
  }
  return { length, starts, images };
}

export function tableOf({ length, starts, images }: Intervals): MoveTable {
  return MoveTable.from(length, starts, images);
}
