// The first step of a search: the universe is cut into about as many buckets as there are keys, so that what remains is
// a search in a universe of O(u/n) (Belazzougui and Navarro 2015, Theorem 14).
import type { PackedArray } from '@refrain/core';
import { bitLength } from '@refrain/core/toolkit';

const KEYS_PER_BUCKET = 4;

/** Buckets of 2^`width` integers that hold four to eight keys on average. */
export interface Buckets {
  readonly width: number;
  /** How many keys come before each bucket; then all of them. */
  readonly starts: Uint32Array;
}

/** The buckets of the keys' distances from `origin`. */
export function cutIntoBuckets(keys: ArrayLike<number>, origin: number): Buckets {
  const { length } = keys;
  const span = length > 0 ? keys[length - 1] - origin : 0;
  const width = bitLength(Math.floor(span / Math.max(1, length / KEYS_PER_BUCKET)));
  const perBucket = 2 ** -width;
  const starts = new Uint32Array(Math.floor(span * perBucket) + 2);
  for (let i = 0; i < length; i++) starts[Math.floor((keys[i] - origin) * perBucket) + 1]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  return { width, starts };
}

/** The first index in [start, end) of ascending `values` that holds at least `value`, or `end`. */
export function firstAtLeast(values: PackedArray, value: number, start: number, end: number): number {
  let low = start | 0;
  // A mask chooses the half, as a branch would be mispredicted every other time.
  for (let count = (end - start) | 0; count > 0; ) {
    const half = count >>> 1;
    const passes = -Number(values.get(low + half) < value) | 0;
    low = (low + ((half + 1) & passes)) | 0;
    count = (half + (((count & 1) - 1) & passes)) | 0;
  }
  return low;
}
