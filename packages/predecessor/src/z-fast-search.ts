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

import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, highestBit, integerArray, lowerBound } from '@refrain/core/toolkit';
import { type Buckets, cutIntoBuckets, firstAtLeast } from './buckets.js';
import type { Search } from './search.js';

const SAMPLE_STEP = 64;
/** In a bucket with no more keys than this, a binary search is as short as the trie's. */
const MAX_PLAIN_BUCKET = 256;

const SLOT_WORDS = 4;
const FIRST = 0;
const SPLIT = 1;
const LAST = 2;
const HEIGHTS = 3;

/** Multiplying a key by entry h, and rounding down, gives its prefix at height h. */
const SCALES = /* @__PURE__ */ Float64Array.from({ length: 54 }, (_, height) => 2 ** -height);

/** The integer in (low, high] that has the most trailing zeros. */
function fattest(low: number, high: number): number {
  return high & (-1 << highestBit(low ^ high));
}

/** Where the search for a handle starts, among `slots` slots. */
function homeSlot(prefix: number, height: number, slots: number): number {
  let hash = Math.imul(prefix | 0, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ (((prefix / 2 ** 32) << 6) + height), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return Math.floor((hash >>> 0) * 2 ** -32 * slots);
}

/** The last sample of the bucket that holds keys [start, end). The first is `start`. */
function lastSample(start: number, end: number): number {
  return start + ((end - 1 - start) & -SAMPLE_STEP);
}

const SLOTS_PER_NODE = 2;

/** The lowest height at which two keys have the same prefix. */
function meetingHeight(a: number, b: number): number {
  const high = (a / 2 ** 32) ^ (b / 2 ** 32);
  return high !== 0 ? 32 + bitLength(high) : bitLength((a ^ b) >>> 0);
}

/** The table of `table.ts` for the crowded ones among `buckets`: empty if there are none. */
function buildTable(keys: ArrayLike<number>, { width, starts }: Buckets): Int32Array {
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

/**
 * Buckets that keep only their keys' low bits, with a z-fast trie on those that are crowded (GNP Lemma 1 and §8.1).
 * A search bisects the log(u/n) heights of the trie, with one hash look-up each, and then at most 256 keys.
 */
export class ZFastSearch extends Structure implements Search {
  readonly length: number;
  private readonly bucketWidth: number;
  private readonly perBucket: number;

  private constructor(
    private readonly lows: PackedArray,
    private readonly starts: PackedArray,
    private readonly table: Int32Array,
  ) {
    super();
    this.length = lows.length;
    this.bucketWidth = 2 ** lows.width;
    this.perBucket = 1 / this.bucketWidth;
  }

  static from(keys: ArrayLike<number>): ZFastSearch {
    const buckets = cutIntoBuckets(keys, 0);
    const bucketWidth = 2 ** buckets.width;
    const lows = integerArray(keys.length, bucketWidth - 1);
    for (let i = 0; i < lows.length; i++) lows[i] = keys[i] - Math.floor(keys[i] / bucketWidth) * bucketWidth;
    const packedLows = PackedArray.from(lows, { width: buckets.width });
    return new ZFastSearch(packedLows, PackedArray.from(buckets.starts), buildTable(keys, buckets));
  }

  get(i: number): number {
    return this.lows.get(i) + (firstAtLeast(this.starts, i + 1, 0, this.starts.length) - 1) * this.bucketWidth;
  }

  countBelow(x: number): number {
    const { starts } = this;
    const bucket = Math.floor(x * this.perBucket);
    if (bucket >= starts.length - 1) return this.length;
    const low = x - bucket * this.bucketWidth;
    let start = starts.get(bucket);
    let end = starts.get(bucket + 1);
    if (end - start > MAX_PLAIN_BUCKET) {
      const sample = this.nextSample(x, low, start, end);
      start = Math.max(start, sample - SAMPLE_STEP);
      end = Math.min(end, sample);
    }
    return firstAtLeast(this.lows, low, start, end);
  }

  /** The first sample above `x` in the bucket of keys [start, end), or where one more would be. */
  private nextSample(x: number, low: number, start: number, end: number): number {
    const { lows, table } = this;
    // The samples under the node at which `x` leaves the trie: it is less than all of them, or than none.
    let first = start;
    let last = lastSample(start, end);
    let tooLow = 0;
    let highest = lows.width;
    while (tooLow < highest) {
      const handleHeight = fattest(tooLow, highest);
      const node = this.findNode(x, low, handleHeight, start, end);
      if (node < 0) {
        tooLow = handleHeight;
        continue;
      }
      first = table[node + FIRST];
      last = table[node + LAST];
      highest = Math.min(table[node + HEIGHTS] >>> 8, handleHeight) - 1;
      const side = Math.floor(low * SCALES[highest]) - Math.floor(lows.get(first) * SCALES[highest]);
      if (side === 0) last = table[node + SPLIT] - SAMPLE_STEP;
      else if (side === 1) first = table[node + SPLIT];
      else break;
    }
    return low < lows.get(first) ? first : last + SAMPLE_STEP;
  }

  /** Where the table holds the node whose handle is the prefix of `x` at `height`, or −1. */
  private findNode(x: number, low: number, height: number, start: number, end: number): number {
    const { table } = this;
    const scale = SCALES[height];
    const slots = table.length / SLOT_WORDS;
    let node = homeSlot(Math.floor(x * scale), height, slots) * SLOT_WORDS;
    for (let probes = 0; probes < slots && table[node + HEIGHTS] !== 0; probes++) {
      const first = table[node + FIRST];
      const inPlace = (table[node + HEIGHTS] & 255) === height && first >= start && first < end;
      if (inPlace && Math.floor(this.lows.get(first) * scale) === Math.floor(low * scale)) return node;
      node = node + SLOT_WORDS < table.length ? node + SLOT_WORDS : 0;
    }
    return -1;
  }

  toRecord(): StructureRecord {
    return { kind: 'ZFastSearch', version: 1, fields: { lows: this.lows, starts: this.starts, table: this.table } };
  }

  static fromRecord(record: RecordReader): ZFastSearch {
    record.expect('ZFastSearch', 1);
    const lows = PackedArray.fromRecord(record.record('lows'));
    const starts = PackedArray.fromRecord(record.record('starts'));
    const table = record.array('table', Int32Array);
    const buckets = starts.length - 1;
    record.check(
      buckets > 0 && buckets < 2 ** 31 && starts.width < 32 && starts.get(buckets) === lows.length,
      'starts',
    );
    record.check(table.length % SLOT_WORDS === 0, 'table');
    return new ZFastSearch(lows, starts, table);
  }
}
