// Which levels a tree may have, before its blocks' copies are known.
import { bitLength, integerArray } from '@refrain/core/toolkit';
import { Coverage } from './coverage.js';
import type { Source } from './sources.js';

export interface Plan {
  /** The block size of each level, from the top. Each is a multiple of the next. */
  readonly sizes: readonly number[];
  /** How many cells longer than its block a copy is. */
  readonly overhang: number;
}

/** The bits that a distance is expected to take. */
const DISTANCE_BITS = 12;

/** The cells at which the images of the source's intervals start, and the last one. */
export function boundariesOf({ length, images }: Source): Coverage {
  const starts = integerArray(images.length + 1, length).fill(length - 1);
  starts.set(images);
  starts.sort();
  const ends = starts.map((start) => start + 1);
  return Coverage.union(starts, ends, length);
}

/** The blocks that copies from a level of `parentSize` may touch. Each copy lies across a boundary. */
export function candidatesOf(boundaries: Coverage, size: number, parentSize: number, overhang: number): Coverage {
  return boundaries.widened(parentSize + overhang, parentSize).blocks(size);
}

/**
 * With leaf blocks of b cells, a boundary costs 2b cells, and 2τ pointers in each of log_τ(n/rb) levels. That is least
 * for b = τ/ln τ times the cells that a pointer is worth.
 */
function cheapestLeafSize({ starts, largest, drift }: Source, arity: number): number {
  const pointerBits = bitLength(starts.length * arity) + (drift === 0 ? 0 : DISTANCE_BITS);
  return Math.ceil((arity / Math.log(arity)) * (pointerBits / Math.max(1, bitLength(largest))));
}

/** Levels from the leaves up, for as long as one more on top makes fewer blocks. */
export function planLevels(source: Source, boundaries: Coverage, arity: number): Plan {
  const { length } = source;
  const sizes: number[] = [];
  for (let size = cheapestLeafSize(source, arity); size < length; size *= arity) {
    if (sizes.length > 0 && length / size + candidatesOf(boundaries, sizes[0], size, 0).count >= length / sizes[0])
      break;
    sizes.unshift(size);
  }
  // With one cell for each level, a slice takes O(1) time a cell.
  return { sizes, overhang: sizes.length };
}
