import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { highestBit, lowestBit } from '@refrain/core/toolkit';
import { readField, readShifted, readWord, SEEK_ONES, SEEK_ZEROS } from '../words.js';
import { HighSelect } from './high-select.js';
import { type CodeTables, readTables } from './layout.js';

/** Up to this width, two low parts come in one read. */
const PAIR_WIDTH = 16;

/** The queries on an Elias-Fano code, with no checks of their arguments. layout.ts draws the code. */
export class Code extends Structure {
  readonly length: number;
  private readonly ones: HighSelect;
  private readonly zeros: HighSelect;
  private readonly lows: Int32Array;
  private readonly width: number;
  /** Whether all values, and the positions of their low parts, fit 31 bits. Then `get` needs no floating point. */
  private readonly narrow: boolean;
  private readonly bucketWidth: number;
  /** A multiplication by this is exact, and faster than a division by `bucketWidth`. */
  private readonly perBucket: number;

  constructor(private readonly tables: CodeTables) {
    super();
    this.length = tables.length;
    this.ones = new HighSelect(tables, SEEK_ONES);
    this.zeros = new HighSelect(tables, SEEK_ZEROS);
    this.bucketWidth = 2 ** tables.width;
    this.lows = tables.lows;
    this.width = tables.width;
    this.narrow = Math.max(tables.buckets * this.bucketWidth, tables.length * tables.width) <= 2 ** 31;
    this.perBucket = 1 / this.bucketWidth;
  }

  get(i: number): number {
    // The low part is read first, so that its cache miss overlaps those of the select.
    const { width } = this;
    if (!this.narrow) return this.low(i) + (this.ones.select(i) - i) * this.bucketWidth;
    const bit = Math.imul(i, width);
    const low = readShifted(this.lows, bit >>> 5, bit) & ~(-1 << width);
    return low | ((this.ones.select(i) - i) << width);
  }

  /** Fills `values` with those from index `start` on. */
  decode(start: number, values: Uint32Array | Float64Array): void {
    const { highs } = this.tables;
    for (let j = 0, bit = -1; j < values.length; j++) {
      const i = start + j;
      const ahead = j === 0 ? 0 : readWord(highs, bit + 1);
      bit = ahead === 0 ? this.ones.select(i) : bit + 1 + lowestBit(ahead);
      values[j] = this.low(i) + (bit - i) * this.bucketWidth;
    }
  }

  /** How many values are less than `x`. */
  countBelow(x: number): number {
    const { highs, lows, width, buckets } = this.tables;
    const scaled = x * this.perBucket;
    if (scaled >= buckets) return this.length;
    const bucket = scaled >>> 0;
    const firstBit = bucket === 0 ? 0 : this.zeros.select(bucket - 1) + 1;
    const start = firstBit - bucket;
    const unary = readWord(highs, firstBit);
    if ((unary & 7) === 7 || width > PAIR_WIDTH) return this.searchBucket(x, bucket, start, unary);
    // Most buckets have at most two values. Those are compared without a branch.
    const pair = readWord(lows, start * width);
    const mask = ~(-1 << width);
    const first = unary & (((pair & mask) - (x & mask)) >>> 31);
    return start + first + (first & (unary >>> 1) & ((((pair >>> width) & mask) - (x & mask)) >>> 31));
  }

  /** `get(i)`, where that is the last value up to `x`. Its high bit is mostly just before the place of `x`. */
  getBefore(i: number, x: number): number {
    const { highs, buckets } = this.tables;
    const window = Math.min(Math.floor(x * this.perBucket), buckets) + i - 31;
    const bits = window < 0 ? 0 : readWord(highs, window);
    return bits === 0 ? this.get(i) : this.low(i) + (window + highestBit(bits) - i) * this.bucketWidth;
  }

  has(x: number): boolean {
    const index = this.countBelow(x);
    if (index >= this.length) return false;
    const bucket = Math.floor(x * this.perBucket);
    return (readWord(this.tables.highs, bucket + index) & 1) === 1 && this.low(index) === x - bucket * this.bucketWidth;
  }

  private low(i: number): number {
    const { lows, width } = this;
    return readField(lows, i * width, width);
  }

  /** `countBelow(x)`, where the bucket starts at index `first` and its high bits begin with `unary`. */
  private searchBucket(x: number, bucket: number, first: number, unary: number): number {
    const low = x - bucket * this.bucketWidth;
    let start = first;
    let end = unary === -1 ? this.zeros.select(bucket) - bucket : first + lowestBit(~unary);
    while (start < end) {
      const middle = start + ((end - start) >>> 1);
      if (this.low(middle) < low) start = middle + 1;
      else end = middle;
    }
    return start;
  }

  toRecord(): StructureRecord {
    return { kind: 'EliasFano', version: 1, fields: { ...this.tables } };
  }

  static fromRecord(record: RecordReader): Code {
    return new Code(readTables(record.expect('EliasFano', 1)));
  }
}
