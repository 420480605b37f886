import {
  type IntArray,
  type Integers,
  PackedArray,
  type RecordReader,
  readRecord,
  type SortedIntegers,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { bitLength, checkInteger, checkLimit, checkRange, checkSorted, integerArray } from '@refrain/core/internal';
import { BitVector } from './bit-vector.js';

/** The high bits take up to three bits a value, and must fit a `BitVector`. */
const MAX_LENGTH = Math.floor((2 ** 32 - 2) / 3);

/**
 * A sorted sequence of integers below 2^53, repeats allowed, in about 2.6 + log₂(u/n) bits a value.
 *
 * The low bits are packed. The high bits choose a bucket, and the buckets' sizes are written in unary in a bitvector
 * with select. `get` takes one select, and `rank` one more and O(log(u/n)) steps. Elias 1974; Fano 1971.
 *
 * @example
 * const primes = EliasFano.from([2, 3, 5, 7, 11]);
 * primes.get(3); // 7
 * primes.predecessor(6); // 2, the index of 5
 */
export class EliasFano extends Structure implements IntArray, SortedIntegers {
  readonly length: number;
  private readonly bucketWidth: number;
  /** A multiplication by this is exact, and faster than a division by `bucketWidth`. */
  private readonly perBucket: number;
  private readonly buckets: number;

  private constructor(
    private readonly lows: PackedArray,
    private readonly highs: BitVector,
  ) {
    super();
    this.length = lows.length;
    this.bucketWidth = 2 ** lows.width;
    this.perBucket = 1 / this.bucketWidth;
    this.buckets = highs.length - highs.ones;
  }

  /** @throws RangeError unless `sorted` holds integers that never decrease. */
  static from(sorted: ArrayLike<number>): EliasFano {
    const largest = checkSorted('values', sorted, 'non-decreasing');
    const { length } = sorted;
    checkLimit('the length of an EliasFano sequence', length, MAX_LENGTH);
    const width = Math.max(0, bitLength(Math.floor(largest / Math.max(1, length))) - 1);
    const bucketWidth = 2 ** width;
    const highLength = length + Math.floor(largest / bucketWidth) + 1;
    const lows = integerArray(length, bucketWidth - 1);
    const highs = new Int32Array(Math.ceil(highLength / 32));
    for (let i = 0; i < length; i++) {
      const bucket = Math.floor(sorted[i] / bucketWidth);
      lows[i] = sorted[i] - bucket * bucketWidth;
      highs[(bucket + i) >>> 5] |= 1 << (bucket + i);
    }
    return new EliasFano(PackedArray.from(lows, { width }), BitVector.fromWords(highLength, highs));
  }

  get(i: number): number {
    return this.lows.get(i) + (this.highs.select1(i) - i) * this.bucketWidth;
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = integerArray(end - start, this.length > 0 ? this.get(this.length - 1) : 0);
    for (let i = start, bit = this.highs.select1(start); i < end; i++, bit = this.highs.nextOne(bit + 1)) {
      values[i - start] = this.lows.get(i) + (bit - i) * this.bucketWidth;
    }
    return values;
  }

  /** How many values are less than `x`. */
  rank(x: number): number {
    checkInteger('x', x);
    return this.countBelow(x);
  }

  predecessor(x: number): number {
    checkInteger('x', x);
    return this.countBelow(x + 1) - 1;
  }

  successor(x: number): number {
    const index = this.rank(x);
    return index < this.length ? index : -1;
  }

  private countBelow(x: number): number {
    const bucket = Math.floor(x * this.perBucket);
    if (bucket >= this.buckets) return this.length;
    const low = x - bucket * this.bucketWidth;
    const firstBit = bucket === 0 ? 0 : this.highs.select0(bucket - 1) + 1;
    let start = firstBit - bucket;
    let end = this.highs.nextZero(firstBit) - bucket;
    while (start < end) {
      const middle = (start + end) >>> 1;
      if (this.lows.get(middle) < low) start = middle + 1;
      else end = middle;
    }
    return start;
  }

  toRecord(): StructureRecord {
    return { kind: 'EliasFano', version: 1, fields: { lows: this.lows, highs: this.highs } };
  }

  static fromRecord(record: RecordReader): EliasFano {
    record.expect('EliasFano', 1);
    const lows = PackedArray.fromRecord(record.record('lows'));
    const highs = BitVector.fromRecord(record.record('highs'));
    record.check(highs.ones === lows.length && lows.length <= MAX_LENGTH, 'highs');
    return new EliasFano(lows, highs);
  }

  static fromBytes(bytes: Stored): EliasFano {
    return EliasFano.fromRecord(readRecord(bytes));
  }
}
