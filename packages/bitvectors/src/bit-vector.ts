import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import {
  checkArray,
  checkIndex,
  checkInteger,
  checkLimit,
  checkSorted,
  highestBit,
  lowestBit,
  popcount,
} from '@refrain/core/internal';
import {
  type BitDirectory,
  BLOCK_BITS,
  BLOCK_SHIFT,
  BLOCK_WORDS,
  blocksFor,
  buildDirectory,
  SAMPLE_SHIFT,
  samplesFor,
} from './bit-directory.js';
import { selectInWord } from './select-in-word.js';

const MAX_LENGTH = 2 ** 32 - 1;

/** XOR with one of these turns the bits that are sought into ones. */
const SEEK_ONES = 0;
const SEEK_ZEROS = -1;

function emptyWords(length: number): Int32Array {
  checkInteger('length', length);
  checkLimit('the length of a BitVector', length, MAX_LENGTH);
  return new Int32Array(blocksFor(length) * BLOCK_WORDS);
}

/**
 * A plain bitvector of up to 2^32 − 1 bits, in 1.32 bits a bit.
 *
 * `rank` takes O(1) time, from counts on two levels (Jacobson 1989). `select` starts from every 512th occurrence and
 * searches the counts up to the next: O(1) time where the bits are evenly spread, and O(log n) at worst.
 *
 * @example
 * const bits = BitVector.fromPositions(10, [1, 4, 5]);
 * bits.rank1(5); // 2
 * bits.select0(1); // 2
 */
export class BitVector extends Structure implements Bits {
  readonly ones: number;
  private readonly counts: Uint32Array;
  private readonly oneSamples: Uint32Array;
  private readonly zeroSamples: Uint32Array;

  private constructor(
    readonly length: number,
    private readonly words: Int32Array,
    directory: BitDirectory = buildDirectory(length, words),
  ) {
    super();
    this.ones = directory.ones;
    this.counts = directory.counts;
    this.oneSamples = directory.oneSamples;
    this.zeroSamples = directory.zeroSamples;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): BitVector {
    const words = emptyWords(length);
    checkSorted('positions', sortedOnes, 'increasing', length);
    for (let k = 0; k < sortedOnes.length; k++) words[sortedOnes[k] >>> 5] |= 1 << sortedOnes[k];
    return new BitVector(length, words);
  }

  /** The first `length` bits of `words`. Bit i is bit i mod 32 of word ⌊i / 32⌋, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): BitVector {
    const copy = emptyWords(length);
    const needed = Math.ceil(length / 32);
    checkArray('words', words);
    if (words.BYTES_PER_ELEMENT !== 4) throw new TypeError('words must be a Uint32Array or an Int32Array');
    checkInteger('words.length', words.length, needed);
    copy.set(words.subarray(0, needed));
    copy[length >>> 5] &= ~(-1 << length);
    return new BitVector(length, copy);
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    return (this.words[i >>> 5] >>> i) & 1;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    const entry = (i >>> BLOCK_SHIFT) << 1;
    const word = i >>> 5;
    const beforeQuarter = this.counts[entry] + ((this.counts[entry + 1] >>> ((i >>> 3) & 24)) & 255);
    // The first word of the quarter counts only when `word` is the second. A mask is cheaper than a branch.
    const wholeWord = this.words[word & ~1] & ((i << 26) >> 31);
    return beforeQuarter + popcount(wholeWord) + popcount(this.words[word] & ~(-1 << i));
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    return k < this.ones ? this.select(k, this.oneSamples, SEEK_ONES) : -1;
  }

  select0(k: number): number {
    checkInteger('k', k);
    return k < this.length - this.ones ? this.select(k, this.zeroSamples, SEEK_ZEROS) : -1;
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    checkInteger('position', i, 0, this.length);
    const rest = this.words[i >>> 5] >> i;
    return rest !== 0 ? i + lowestBit(rest) : this.select1(this.rank1(i));
  }

  /** The first zero at or after `i`, which may be `length`; or −1. */
  nextZero(i: number): number {
    checkInteger('position', i, 0, this.length);
    const rest = ~this.words[i >>> 5] >> i;
    if (rest === 0) return this.select0(this.rank0(i));
    const found = i + lowestBit(rest);
    return found < this.length ? found : -1;
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    checkIndex('position', i, this.length);
    const rest = this.words[i >>> 5] << ~i;
    if (rest !== 0) return i - 31 + highestBit(rest);
    const before = this.rank1(i);
    return before === 0 ? -1 : this.select1(before - 1);
  }

  private soughtBefore(block: number, seek: number): number {
    const ones = this.counts[block << 1];
    return seek === SEEK_ONES ? ones : block * BLOCK_BITS - ones;
  }

  private select(k: number, samples: Uint32Array, seek: number): number {
    let block = samples[k >>> SAMPLE_SHIFT] | 0;
    let last = samples[(k >>> SAMPLE_SHIFT) + 1] | 0;
    while (block < last) {
      const middle = block + ((last - block + 1) >>> 1);
      if (this.soughtBefore(middle, seek) <= k) block = middle;
      else last = middle - 1;
    }
    let rest = (k - this.soughtBefore(block, seek)) | 0;
    const ones = this.counts[(block << 1) + 1] | 0;
    const quarters = seek === SEEK_ONES ? ones : (0xc0804000 - ones) | 0;
    const quarter =
      3 +
      ((rest - ((quarters >>> 8) & 255)) >> 31) +
      ((rest - ((quarters >>> 16) & 255)) >> 31) +
      ((rest - (quarters >>> 24)) >> 31);
    rest -= (quarters >>> (quarter << 3)) & 255;
    const firstWord = block * BLOCK_WORDS + 2 * quarter;
    const inFirst = popcount(this.words[firstWord] ^ seek);
    const inSecond = ~((rest - inFirst) >> 31);
    const word = firstWord - inSecond;
    return word * 32 + selectInWord(this.words[word] ^ seek, rest - (inFirst & inSecond));
  }

  toRecord(): StructureRecord {
    const { length, ones, words, counts, oneSamples, zeroSamples } = this;
    return { kind: 'BitVector', version: 1, fields: { length, ones, words, counts, oneSamples, zeroSamples } };
  }

  static fromRecord(record: RecordReader): BitVector {
    record.expect('BitVector', 1);
    const length = record.integer('length', 0, MAX_LENGTH);
    const ones = record.integer('ones', 0, length);
    return new BitVector(length, record.array('words', Int32Array, blocksFor(length) * BLOCK_WORDS), {
      ones,
      counts: record.array('counts', Uint32Array, 2 * blocksFor(length)),
      oneSamples: record.array('oneSamples', Uint32Array, samplesFor(ones)),
      zeroSamples: record.array('zeroSamples', Uint32Array, samplesFor(length - ones)),
    });
  }

  static fromBytes(bytes: Stored): BitVector {
    return BitVector.fromRecord(readRecord(bytes));
  }
}
