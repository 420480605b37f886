import { bitLength, lowerBound } from '@refrain/core/toolkit';
import type { Buckets } from '../buckets.js';
import { fattest, HEIGHTS, homeSlot, lastSample, MAX_PLAIN_BUCKET, SAMPLE_STEP, SCALES, SLOT_WORDS } from './table.js';

const SLOTS_PER_NODE = 2;

/** The lowest height at which two keys have the same prefix. */
function meetingHeight(a: number, b: number): number {
  const high = (a / 2 ** 32) ^ (b / 2 ** 32);
  return high !== 0 ? 32 + bitLength(high) : bitLength((a ^ b) >>> 0);
}

/** The table of `table.ts` for the crowded ones among `buckets`: empty if there are none. */
export function buildTable(keys: ArrayLike<number>, { width, starts }: Buckets): Int32Array {
  const roots: [first: number, last: number][] = [];
  for (let bucket = 0; bucket + 1 < starts.length; bucket++) {
    const [start, end] = [starts[bucket], starts[bucket + 1]];
    if (end - start > MAX_PLAIN_BUCKET) roots.push([start, lastSample(start, end)]);
  }
  const slots = SLOTS_PER_NODE * roots.reduce((nodes, [first, last]) => nodes + (last - first) / SAMPLE_STEP, 0);
  const table = new Int32Array(slots * SLOT_WORDS);

  const addSubtree = (first: number, last: number, parentHeight: number): void => {
    if (first === last) return;
    const height = meetingHeight(keys[first], keys[last]);
    const leastOnRight = Math.floor(keys[last] * SCALES[height - 1]) / SCALES[height - 1];
    const split = lastSample(first, lowerBound(keys, leastOnRight, first, last)) + SAMPLE_STEP;
    const handleHeight = fattest(height - 1, parentHeight - 1);
    let slot = homeSlot(Math.floor(keys[first] * SCALES[handleHeight]), handleHeight, slots);
    while (table[slot * SLOT_WORDS + HEIGHTS] !== 0) slot = (slot + 1) % slots;
    table.set([first, split, last, (height << 8) | handleHeight], slot * SLOT_WORDS);
    addSubtree(first, split - SAMPLE_STEP, height);
    addSubtree(split, last, height);
  };
  for (const [first, last] of roots) addSubtree(first, last, width + 1);
  return table;
}
