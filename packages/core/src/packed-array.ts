import type { IntArray, Integers } from './interfaces.js';
import { readRecord } from './storage/read.js';
import type { RecordReader } from './storage/record-reader.js';
import type { Stored } from './storage/source.js';
import { Structure, type StructureRecord } from './storage/structure.js';
import { bitLength, integerArray } from './toolkit/arrays.js';
import { checkIndex, checkInteger, checkIntegers, checkLimit, checkRange } from './toolkit/checks.js';

const MAX_WIDTH = 53;
const MAX_WORDS = 2 ** 31 - 1;

/** One word more than the values need, so that a read of two words never leaves the array. */
function wordsFor(length: number, width: number): number {
  return Math.max(1, Math.ceil((length * width) / 32)) + 1;
}

/** The 32 bits that start at bit `shift` of `words[word]`. Two shifts, as a shift by 32 would be one by 0. */
function read32(words: Int32Array, word: number, shift: number): number {
  return (words[word] >>> shift) | ((words[word + 1] << 1) << (31 - shift));
}

function write32(words: Int32Array, word: number, shift: number, bits: number): void {
  words[word] |= bits << shift;
  words[word + 1] |= (bits >>> 1) >>> (31 - shift);
}

/**
 * Integers of up to 53 bits, each in exactly `width` bits. `get` takes O(1) time.
 *
 * Value i is bits [i·width, (i + 1)·width) of a string of 32-bit words, least significant bit first.
 * The words are limited to 8 GiB.
 *
 * @example
 * const values = PackedArray.from([5, 0, 1000]);
 * values.width; // 10
 * values.get(2); // 1000
 */
export class PackedArray extends Structure implements IntArray {
  /** Selects a value's bits in its last word: the first if `width` is at most 32, else the second. */
  private readonly mask: number;

  private constructor(
    readonly length: number,
    /** The bits that each value takes. */
    readonly width: number,
    private readonly words: Int32Array,
  ) {
    super();
    this.mask = (2 ** (width > 32 ? width - 32 : width) - 1) | 0;
  }

  /**
   * Packs `values` in `width` bits each: by default as many as the largest needs.
   * @throws RangeError if a value does not fit.
   */
  static from(values: ArrayLike<number>, { width }: { readonly width?: number } = {}): PackedArray {
    if (width !== undefined) checkInteger('width', width, 0, MAX_WIDTH);
    const largest = checkIntegers('values', values, 2 ** (width ?? MAX_WIDTH));
    const bits = width ?? bitLength(largest);
    const wordCount = wordsFor(values.length, bits);
    checkLimit('the number of words in a PackedArray', wordCount, MAX_WORDS);
    const words = new Int32Array(wordCount);
    for (let i = 0, word = 0, shift = 0; i < values.length; i++) {
      write32(words, word, shift, values[i]);
      if (bits > 32) write32(words, word + 1, shift, values[i] / 2 ** 32);
      word += (shift + bits) >>> 5;
      shift = (shift + bits) & 31;
    }
    return new PackedArray(values.length, bits, words);
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    const bit = i * this.width;
    const word = bit < 2 ** 31 ? bit >>> 5 : Math.floor(bit / 32);
    const low = read32(this.words, word, bit & 31);
    if (this.width <= 32) return (low & this.mask) >>> 0;
    return (low >>> 0) + (read32(this.words, word + 1, bit & 31) & this.mask) * 2 ** 32;
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = integerArray(end - start, 2 ** this.width - 1);
    for (let i = start; i < end; i++) values[i - start] = this.get(i);
    return values;
  }

  toRecord(): StructureRecord {
    return { kind: 'PackedArray', version: 1, fields: { length: this.length, width: this.width, words: this.words } };
  }

  static fromRecord(record: RecordReader): PackedArray {
    record.expect('PackedArray', 1);
    const length = record.integer('length');
    const width = record.integer('width', 0, MAX_WIDTH);
    return new PackedArray(length, width, record.array('words', Int32Array, wordsFor(length, width)));
  }

  static fromBytes(bytes: Stored): PackedArray {
    return PackedArray.fromRecord(readRecord(bytes));
  }
}
