import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import { cutIntoBuckets, firstAtLeast } from '../buckets.js';
import type { Search } from '../search.js';
import { buildTable } from './build-table.js';
import {
  FIRST,
  fattest,
  HEIGHTS,
  homeSlot,
  LAST,
  lastSample,
  MAX_PLAIN_BUCKET,
  SAMPLE_STEP,
  SCALES,
  SLOT_WORDS,
  SPLIT,
} from './table.js';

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
