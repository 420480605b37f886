// A z-fast trie (Belazzougui, Boldi, Pagh and Vigna 2009) on every 64th key of each crowded bucket.
//
// The prefix of a key at height h is the key without its h lowest bits. A branching node of the compacted binary trie
// stands for the prefixes from its own height up to, but not including, its parent's. It is filed in a hash table under
// just one of them, its handle: the one whose height has the most trailing zeros. A slot of the table is
//
//   ┌─────────────┬─────────────────────┬────────────┬─────────────────────────────┐
//   │ first key   │ first key of the    │ last key   │ height << 8 | handle height │   keys are indexes into the set;
//   │ of the node │ node's right child  │            │ (0 in an empty slot)        │   all of them are samples
//   └─────────────┴─────────────────────┴────────────┴─────────────────────────────┘
import { highestBit } from '@refrain/core/toolkit';

export const SAMPLE_STEP = 64;
/** In a bucket with no more keys than this, a binary search is as short as the trie's. */
export const MAX_PLAIN_BUCKET = 256;

export const SLOT_WORDS = 4;
export const FIRST = 0;
export const SPLIT = 1;
export const LAST = 2;
export const HEIGHTS = 3;

/** Multiplying a key by entry h, and rounding down, gives its prefix at height h. */
export const SCALES = /* @__PURE__ */ Float64Array.from({ length: 54 }, (_, height) => 2 ** -height);

/** The integer in (low, high] that has the most trailing zeros. */
export function fattest(low: number, high: number): number {
  return high & (-1 << highestBit(low ^ high));
}

/** Where the search for a handle starts, among `slots` slots. */
export function homeSlot(prefix: number, height: number, slots: number): number {
  let hash = Math.imul(prefix | 0, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ (((prefix / 2 ** 32) << 6) + height), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return Math.floor((hash >>> 0) * 2 ** -32 * slots);
}

/** The last sample of the bucket that holds keys [start, end). The first is `start`. */
export function lastSample(start: number, end: number): number {
  return start + ((end - 1 - start) & -SAMPLE_STEP);
}
