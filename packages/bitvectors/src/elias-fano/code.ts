// An Elias-Fano code. A value is cut into its low `width` bits and its bucket, which is all the rest.
//
//   values       2   3   5   7   11     with width 1
//   lows         0   1   1   1   1
//   highs        0  1 1 0  1 0  1 0  0  1 0     for each bucket, a one for each of its values, then a zero
//   oneSamples   where in `highs` every 2^shift-th one lies, then the length of `highs`
//   zeroSamples  the same for zeros. A sample has as many bits as that length.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, checkLimit, highestBit, lowestBit, popcount } from '@refrain/core/toolkit';
import { selectInWord } from '../select-in-word.js';
import {
  paddedWordsFor,
  prefetch,
  readField,
  readShifted,
  readWord,
  SEEK_ONES,
  SEEK_ZEROS,
  writeField,
} from '../words.js';

/** `highs` takes up to three bits a value, and its positions must fit 32 bits. */
const MAX_LENGTH = Math.floor((2 ** 32 - 2) / 3);
const MAX_WORDS = 2 ** 31 - 1;

/**
 * Values of `shift`. The small one costs about 0.2 bits a value. The quick one costs 1.6, and select then seldom scans
 * over two words.
 */
export const SMALL_SHIFT = 8;
export const QUICK_SHIFT = 5;

interface CodeShape {
  readonly length: number;
  readonly width: number;
  readonly buckets: number;
  readonly shift: number;
}

interface CodeTables extends CodeShape {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly oneSamples: Int32Array;
  readonly zeroSamples: Int32Array;
}

/** The arrays that `shape` calls for, each made by `array`. */
function tablesFor(shape: CodeShape, array: (name: string, words: number) => Int32Array): CodeTables {
  const { length, width, buckets, shift } = shape;
  const sampleWords = (count: number) =>
    paddedWordsFor((Math.ceil(count / 2 ** shift) + 1) * bitLength(length + buckets));
  return {
    ...shape,
    lows: array('lows', paddedWordsFor(length * width)),
    highs: array('highs', paddedWordsFor(length + buckets)),
    oneSamples: array('oneSamples', sampleWords(length)),
    zeroSamples: array('zeroSamples', sampleWords(buckets)),
  };
}

function readTables(record: RecordReader): CodeTables {
  const length = record.integer('length', 0, MAX_LENGTH);
  const width = record.integer('width', 0, 53);
  const buckets = record.integer('buckets', 1, 2 ** 32 - 1 - length);
  const shift = record.integer('shift', QUICK_SHIFT, SMALL_SHIFT);
  return tablesFor({ length, width, buckets, shift }, (name, words) => record.array(name, Int32Array, words));
}

/** Up to this width, two low parts come in one read. */
const PAIR_WIDTH = 16;

/** The queries on an Elias-Fano code, with no checks of their arguments. */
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

  /**
   * `get(i)`, where that is the last value up to `x`. Its one in `highs` usually lies within the 32 bits before the
   * bucket of `x`, which saves a select.
   */
  getBefore(i: number, x: number): number {
    const { highs, buckets } = this.tables;
    const window = Math.min(Math.floor(x * this.perBucket), buckets) + i - 31;
    const bits = window < 0 ? 0 : readWord(highs, window);
    return bits === 0 ? this.get(i) : this.low(i) + (window + highestBit(bits) - i) * this.bucketWidth;
  }

  indexOf(x: number): number {
    const index = this.countBelow(x);
    if (index >= this.length) return -1;
    const bucket = Math.floor(x * this.perBucket);
    const isInBucket = (readWord(this.tables.highs, bucket + index) & 1) === 1;
    return isInBucket && this.low(index) === x - bucket * this.bucketWidth ? index : -1;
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

function emptyWords(name: string, words: number): Int32Array {
  checkLimit(`the number of words in the ${name} of an Elias-Fano code`, words, MAX_WORDS);
  return new Int32Array(words);
}

/** Writes the code of exactly `length` ascending values, none above `largest`. It checks none of them. */
export class CodeWriter {
  private readonly tables: CodeTables;
  private readonly bucketWidth: number;
  private written = 0;

  constructor(length: number, largest: number, shift: number) {
    checkLimit('the number of values in an Elias-Fano code', length, MAX_LENGTH);
    const width = Math.max(0, bitLength(Math.floor(largest / Math.max(1, length))) - 1);
    this.bucketWidth = 2 ** width;
    this.tables = tablesFor({ length, width, buckets: Math.floor(largest / this.bucketWidth) + 1, shift }, emptyWords);
  }

  push(value: number): void {
    const { lows, highs, width } = this.tables;
    const index = this.written++;
    const bucket = Math.floor(value / this.bucketWidth);
    writeField(lows, index * width, value - bucket * this.bucketWidth);
    highs[(bucket + index) >>> 5] |= 1 << (bucket + index);
  }

  finish(): Code {
    const { tables } = this;
    this.sample(tables.oneSamples, tables.length, SEEK_ONES);
    this.sample(tables.zeroSamples, tables.buckets, SEEK_ZEROS);
    return new Code(tables);
  }

  private sample(samples: Int32Array, count: number, seek: number): void {
    const { highs, length, buckets, shift } = this.tables;
    const sampleWidth = bitLength(length + buckets);
    let bit = 0;
    for (let k = 0, word = 0, before = 0; k < count; k += 1 << shift, bit += sampleWidth) {
      while (before + popcount(highs[word] ^ seek) <= k) before += popcount(highs[word++] ^ seek);
      writeField(samples, bit, 32 * word + selectInWord(highs[word] ^ seek, k - before));
    }
    writeField(samples, bit, length + buckets);
  }
}

/** The code of `sorted`, which has been checked. */
export function encodeSorted(sorted: ArrayLike<number>, shift: number): Code {
  const writer = new CodeWriter(sorted.length, sorted.length > 0 ? sorted[sorted.length - 1] : 0, shift);
  for (let i = 0; i < sorted.length; i++) writer.push(sorted[i]);
  return writer.finish();
}

/** How far select scans from a sample before it takes the bits to be clustered. */
const MAX_SCAN_WORDS = 24;

/**
 * Select on one bit value in the high bits of an Elias-Fano code, with no rank directory.
 *
 * It scans from the nearest sample, forwards or backwards. If the scan is long, many of the other bit value lie in
 * between, and those have samples too: a binary search among them leaves at most two steps of bits to scan.
 */
class HighSelect {
  private readonly words: Int32Array;
  private readonly lows: Int32Array;
  private readonly width: number;
  private readonly samples: Int32Array;
  private readonly otherSamples: Int32Array;
  private readonly count: number;
  private readonly shift: number;
  private readonly sampleWidth: number;
  private readonly sampleMask: number;

  constructor(
    tables: CodeTables,
    private readonly seek: typeof SEEK_ONES | typeof SEEK_ZEROS,
  ) {
    this.words = tables.highs;
    this.lows = tables.lows;
    this.width = tables.width;
    this.samples = seek === SEEK_ONES ? tables.oneSamples : tables.zeroSamples;
    this.otherSamples = seek === SEEK_ZEROS ? tables.oneSamples : tables.zeroSamples;
    this.count = seek === SEEK_ONES ? tables.length : tables.buckets;
    this.shift = tables.shift;
    this.sampleWidth = bitLength(tables.length + tables.buckets);
    this.sampleMask = (2 ** this.sampleWidth - 1) | 0;
  }

  /** The position of the occurrence that has `k` before it. There must be one. */
  select(k: number): number {
    const { shift } = this;
    const nearest = ((k >>> (shift - 1)) + 1) >>> 1;
    const sampled = Math.min((nearest << shift) >>> 0, this.count);
    const position = this.sample(this.samples, nearest);
    // A search by bucket next reads low parts near those of the sample, so their cache miss is started now.
    if (this.seek === SEEK_ZEROS) prefetch(this.lows, Math.imul((position - sampled) >>> 5, this.width));
    const found = this.scan(position, (k - sampled) | 0);
    return found >= 0 ? found : this.selectInCluster(k);
  }

  private sample(samples: Int32Array, index: number): number {
    const bit = Math.imul(index, this.sampleWidth);
    return (readShifted(samples, bit >>> 5, bit) & this.sampleMask) >>> 0;
  }

  /** The occurrence `distance` after the first from `position` on, or before it if negative; −1 if that is far. */
  private scan(position: number, distance: number): number {
    const { words, seek } = this;
    // One loop serves both directions, as a branch between two would be mispredicted half the time.
    const backward = distance >> 31;
    let rest = distance ^ backward;
    let word = (position >>> 5) + backward;
    // The windows start at `position`, not at a word, so that the first has all 32 bits and is usually enough.
    for (let budget = MAX_SCAN_WORDS; budget > 0 && word >= 0; budget--) {
      const bits = readShifted(words, word, position) ^ seek;
      const inWindow = popcount(bits);
      if (rest < inWindow) {
        const found = selectInWord(bits, ((rest ^ backward) + (inWindow & backward)) | 0);
        return (((word << 5) | (position & 31)) + found) >>> 0;
      }
      rest = (rest - inWindow) | 0;
      word = (word + (backward | 1)) | 0;
    }
    return -1;
  }

  private selectInCluster(k: number): number {
    const step = 1 << this.shift;
    const own = k >>> this.shift;
    let position = this.sample(this.samples, own);
    let before = own * step;
    // The samples of the other value that lie between this sample and the next.
    let low = Math.ceil((position - before) / step);
    let high = Math.ceil((this.sample(this.samples, own + 1) - Math.min(before + step, this.count)) / step);
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.sample(this.otherSamples, middle);
      if (other - middle * step > k) high = middle;
      else {
        position = other;
        before = other - middle * step;
        low = middle + 1;
      }
    }
    return this.scan(position, k - before);
  }
}
