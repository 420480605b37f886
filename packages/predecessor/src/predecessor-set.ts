import {
  PackedArray,
  type RecordReader,
  readRecord,
  type SortedIntegers,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { bitLength, checkInteger, checkLimit, checkSorted, integerArray } from '@refrain/core/internal';

const MAX_LENGTH = 2 ** 31 - 1;
const KEYS_PER_BUCKET = 4;

/** The first index in [start, end) of ascending `values` that holds at least `value`, or `end`. */
function firstAtLeast(values: PackedArray, value: number, start: number, end: number): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values.get(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * A set of n integers below u ≤ 2^53 with predecessor and successor search, in O(n) words.
 *
 * The universe is cut into buckets that hold four to eight keys on average. A table gives each bucket's first key,
 * and only the keys' low bits are kept. A search takes O(1) time on evenly spread keys and O(log(u/n)) at worst;
 * `get` takes O(log n).
 *
 * @example
 * const set = PredecessorSet.from([10, 20, 30]);
 * set.predecessor(25); // 1, the index of 20
 * set.successor(31); // −1
 */
export class PredecessorSet extends Structure implements SortedIntegers {
  readonly length: number;
  private readonly bucketWidth: number;
  private readonly perBucket: number;

  private constructor(
    private readonly lows: PackedArray,
    /** How many keys come before each bucket; then all of them. */
    private readonly bucketStarts: PackedArray,
  ) {
    super();
    this.length = lows.length;
    this.bucketWidth = 2 ** lows.width;
    this.perBucket = 1 / this.bucketWidth;
  }

  /** @throws RangeError, naming the index, unless `sortedKeys` are increasing integers. */
  static from(sortedKeys: ArrayLike<number>): PredecessorSet {
    const largest = checkSorted('keys', sortedKeys, 'increasing');
    const { length } = sortedKeys;
    checkLimit('the length of a PredecessorSet', length, MAX_LENGTH);
    const width = bitLength(Math.floor(largest / Math.max(1, length / KEYS_PER_BUCKET)));
    const bucketWidth = 2 ** width;
    const lows = integerArray(length, bucketWidth - 1);
    const bucketStarts = new Uint32Array(Math.floor(largest / bucketWidth) + 2);
    for (let i = 0; i < length; i++) {
      const bucket = Math.floor(sortedKeys[i] / bucketWidth);
      lows[i] = sortedKeys[i] - bucket * bucketWidth;
      bucketStarts[bucket + 1]++;
    }
    for (let bucket = 1; bucket < bucketStarts.length; bucket++) bucketStarts[bucket] += bucketStarts[bucket - 1];
    return new PredecessorSet(PackedArray.from(lows, { width }), PackedArray.from(bucketStarts));
  }

  get(i: number): number {
    const low = this.lows.get(i);
    return low + (firstAtLeast(this.bucketStarts, i + 1, 0, this.bucketStarts.length) - 1) * this.bucketWidth;
  }

  predecessor(x: number): number {
    checkInteger('x', x);
    return this.countBelow(x + 1) - 1;
  }

  successor(x: number): number {
    checkInteger('x', x);
    const index = this.countBelow(x);
    return index < this.length ? index : -1;
  }

  private countBelow(x: number): number {
    const { bucketStarts } = this;
    const bucket = Math.floor(x * this.perBucket);
    if (bucket >= bucketStarts.length - 1) return this.length;
    return firstAtLeast(
      this.lows,
      x - bucket * this.bucketWidth,
      bucketStarts.get(bucket),
      bucketStarts.get(bucket + 1),
    );
  }

  toRecord(): StructureRecord {
    return { kind: 'PredecessorSet', version: 1, fields: { lows: this.lows, bucketStarts: this.bucketStarts } };
  }

  static fromRecord(record: RecordReader): PredecessorSet {
    record.expect('PredecessorSet', 1);
    const lows = PackedArray.fromRecord(record.record('lows'));
    const bucketStarts = PackedArray.fromRecord(record.record('bucketStarts'));
    const buckets = bucketStarts.length - 1;
    record.check(lows.length <= MAX_LENGTH && bucketStarts.width < 32, 'lows');
    record.check(buckets > 0 && buckets <= MAX_LENGTH && bucketStarts.get(buckets) === lows.length, 'bucketStarts');
    return new PredecessorSet(lows, bucketStarts);
  }

  static fromBytes(bytes: Stored): PredecessorSet {
    return PredecessorSet.fromRecord(readRecord(bytes));
  }
}
