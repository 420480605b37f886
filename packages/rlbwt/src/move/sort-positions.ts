// A radix sort that carries each position along with its index. It reads only in order, and so is several times as fast as
// `sortedOrder` once the positions outgrow the cache. Each loop is a function, which engines optimise on its own.
import type { Integers } from '@refrain/core';
import { bitLength, integerArray } from '@refrain/core/toolkit';

/** The places that a pass writes to stay in the cache. */
const MAX_DIGIT_BITS = 10;

export interface SortedPositions {
  readonly positions: Integers;
  /** Where each was in the given array. */
  readonly indexes: Uint32Array;
}

/** The digit of a position is `(position * scale) & mask`, which is exact up to 2^53. */
function findBuckets(positions: Integers, scale: number, mask: number): Int32Array {
  const counts = new Int32Array(mask + 2);
  for (let i = 0; i < positions.length; i++) counts[((positions[i] * scale) & mask) + 1]++;
  return counts;
}

function accumulate(counts: Int32Array): void {
  for (let digit = 1; digit < counts.length; digit++) counts[digit] += counts[digit - 1];
}

function distribute(from: SortedPositions, to: SortedPositions, next: Int32Array, scale: number, mask: number): void {
  const { positions, indexes } = from;
  const { positions: newPositions, indexes: newIndexes } = to;
  for (let i = 0; i < positions.length; i++) {
    const position = positions[i];
    const at = next[(position * scale) & mask]++;
    newPositions[at] = position;
    newIndexes[at] = indexes[i];
  }
}

function number(indexes: Uint32Array): void {
  for (let i = 0; i < indexes.length; i++) indexes[i] = i;
}

/** Sorts `given`, which are at most `largest`, in linear time. The result's arrays have `room` cells. */
export function sortPositions(given: Integers, largest: number, room = given.length): SortedPositions {
  const bits = Math.max(1, bitLength(largest));
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, bitLength(given.length) + 1));
  const digitBits = Math.ceil(bits / passes);
  const mask = (1 << digitBits) - 1;
  const sides = [0, 1].map(() => ({ positions: integerArray(room, largest), indexes: new Uint32Array(room) }));
  number(sides[1].indexes.subarray(0, given.length));
  for (let pass = 0, positions = given; pass < passes; pass++) {
    const scale = 2 ** -(pass * digitBits);
    const next = findBuckets(positions, scale, mask);
    accumulate(next);
    distribute({ positions, indexes: sides[1].indexes }, sides[0], next, scale, mask);
    positions = sides[0].positions.subarray(0, given.length);
    sides.reverse();
  }
  return sides[1];
}
