import {
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type SortedIntegers,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkPair, checkRange, checkSorted, integerArray } from '@refrain/core/toolkit';
import { GapsBuilder, type SortedBuilder } from './builders.js';
import { Code, CodeWriter, encodeSorted, SMALL_SHIFT } from './elias-fano/code.js';

/** How many values an iterator decodes at a time. */
const ITERATOR_CHUNK = 256;

/**
 * A sorted sequence of n integers below u ≤ 2^53, repeats allowed, in about 2.2 + log₂(u/n) bits a value.
 *
 * The low bits are packed. The high bits choose a bucket, and the buckets' sizes are written in unary, with samples
 * for select. `get` and `rank` take O(1) time on evenly spread values, and O(log n) at worst. Elias 1974; Fano 1971.
 *
 * @example
 * const primes = EliasFano.from([2, 3, 5, 7, 11]);
 * primes.get(3); // 7
 * primes.predecessor(6); // 2, the index of 5
 */
export class EliasFano extends Structure implements IntArray, SortedIntegers, Iterable<number> {
  readonly length: number;

  private constructor(private readonly code: Code) {
    super();
    this.length = code.length;
  }

  /** @throws RangeError unless `sorted` holds integers that never decrease. */
  static from(sorted: ArrayLike<number>): EliasFano {
    checkSorted('values', sorted, 'non-decreasing');
    return new EliasFano(encodeSorted(sorted, SMALL_SHIFT));
  }

  /** Takes the values one by one. */
  static builder(): SortedBuilder<EliasFano> {
    return new GapsBuilder((values) => {
      const writer = new CodeWriter(values.length, values.last, SMALL_SHIFT);
      values.forEach((value) => {
        writer.push(value);
      });
      return new EliasFano(writer.finish());
    });
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.code.get(i);
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = integerArray(end - start, this.length > 0 ? this.get(this.length - 1) : 0);
    this.code.decode(start, values);
    return values;
  }

  /** The values at the indexes in [start, end), in order. */
  values(start = 0, end: number = this.length): IterableIterator<number> {
    checkRange(start, end, this.length);
    return this.iterate(start, end);
  }

  [Symbol.iterator](): IterableIterator<number> {
    return this.values();
  }

  private *iterate(start: number, end: number): IterableIterator<number> {
    for (let at = start; at < end; at += ITERATOR_CHUNK) {
      const chunk = this.slice(at, Math.min(at + ITERATOR_CHUNK, end));
      for (let j = 0; j < chunk.length; j++) yield chunk[j];
    }
  }

  /** How many values are less than `x`. */
  rank(x: number): number {
    checkInteger('x', x);
    return this.code.countBelow(x);
  }

  predecessor(x: number): number {
    checkInteger('x', x);
    return this.code.countBelow(x + 1) - 1;
  }

  /**
   * Writes `predecessor(x)` to `pair[0]` and its value to `pair[1]`, in about the time of the first. Returns `pair`.
   * Where there is none, both are −1, so the pair is a `Float64Array`.
   */
  predecessorAndValue(x: number, pair: Float64Array): Float64Array {
    checkPair(pair);
    const index = this.predecessor(x);
    pair[0] = index;
    pair[1] = index < 0 ? -1 : this.code.getBefore(index, x);
    return pair;
  }

  /** The index of the first value that equals `x`, or −1. */
  indexOf(x: number): number {
    checkInteger('x', x);
    return this.code.indexOf(x);
  }

  successor(x: number): number {
    const index = this.rank(x);
    return index < this.length ? index : -1;
  }

  toRecord(): StructureRecord {
    return this.code.toRecord();
  }

  static fromRecord(record: RecordReader): EliasFano {
    return new EliasFano(Code.fromRecord(record));
  }

  static fromBytes(bytes: Stored): EliasFano {
    return EliasFano.fromRecord(readRecord(bytes));
  }
}
