import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, highestBit, popcount } from '@refrain/core/toolkit';
import { probeFrom, remaining } from './block-samples.js';
import { type BitsBuilder, WordsBuilder } from './builders.js';
import { nextOneByRank, previousOneByRank } from './neighbours.js';
import { BLOCK_BITS, blockCode, HALF_BITS } from './rrr/block-code.js';
import {
  buildRrrTables,
  CLASS_BITS,
  CLASS_MASK,
  CLASSES_AT,
  GROUP_BITS,
  GROUP_BLOCKS,
  HEADER_WORDS,
  OFFSET_AT,
  type RrrTables,
  readRrrTables,
  SAMPLE_SHIFT,
  WORD_CLASSES,
} from './rrr/layout.js';
import { selectInWord } from './select-in-word.js';
import { blocksFromPositions, blocksFromWords, MAX_DENSE_LENGTH, SEEK_ONES, SEEK_ZEROS } from './words.js';

/**
 * A compressed bitvector of up to 2^32 − 1 bits, in at most H₀ + 0.16 bits a bit, and less where its density varies.
 *
 * Each block of 56 bits is stored as its count of ones and its number among the blocks with that count. `get` and
 * `rank` take O(1) time; `select` takes O(1) where the bits are evenly spread, and O(log n) at worst.
 * Raman, Raman and Rao 2002.
 *
 * @example
 * const bits = RrrBitVector.fromPositions(1000, [1, 4, 500]);
 * bits.select1(2); // 500
 */
export class RrrBitVector extends Structure implements Bits {
  readonly ones: number;
  private readonly code = blockCode();

  private constructor(
    readonly length: number,
    private readonly tables: RrrTables,
  ) {
    super();
    this.ones = tables.ones;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): RrrBitVector {
    return new RrrBitVector(length, buildRrrTables(length, blocksFromPositions(length, sortedOnes)));
  }

  /** The first `length` bits of `words`, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): RrrBitVector {
    return new RrrBitVector(length, buildRrrTables(length, blocksFromWords(length, words)));
  }

  /** Takes the bits piece by piece, and holds them uncompressed until `finish`. */
  static builder(): BitsBuilder<RrrBitVector> {
    return new WordsBuilder(RrrBitVector.fromWords);
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    const half = ((i >>> 0) / HALF_BITS) >>> 0;
    this.openBlock(half >>> 1);
    return (this.code.half(half & 1) >>> (i - half * HALF_BITS)) & 1;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    const { code } = this;
    const half = ((i >>> 0) / HALF_BITS) >>> 0;
    const beforeHalf = this.openBlock(half >>> 1) + (code.firstHalfOnes & ((half << 31) >> 31));
    return (beforeHalf + popcount(code.half(half & 1) & ~(-1 << (i - half * HALF_BITS)))) >>> 0;
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    return k < this.ones ? this.select(k, this.tables.oneSamples, SEEK_ONES) : -1;
  }

  select0(k: number): number {
    checkInteger('k', k);
    return k < this.length - this.ones ? this.select(k, this.tables.zeroSamples, SEEK_ZEROS) : -1;
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    return nextOneByRank(this, i);
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    return previousOneByRank(this, i);
  }

  /** Opens `block` in the shared decoder, and returns the ones before it, modulo 2^32. */
  private openBlock(block: number): number {
    const { headers, offsets } = this.tables;
    const { widths } = this.code;
    const group = (block / GROUP_BLOCKS) | 0;
    const header = group * HEADER_WORDS;
    let ones = headers[header];
    let bit = headers[header + OFFSET_AT];
    let word = header + CLASSES_AT;
    let inWord = 0;
    // In the last word, the classes from `block` on are masked to 0, which adds neither ones nor offset bits.
    for (let left = block - group * GROUP_BLOCKS; left >= 0; left -= WORD_CLASSES) {
      inWord = probeFrom(0, left, WORD_CLASSES) * CLASS_BITS;
      const classes = headers[word++] & ~(-1 << inWord);
      for (let shift = 0; shift < WORD_CLASSES * CLASS_BITS; shift += CLASS_BITS) {
        const inBlock = (classes >>> shift) & CLASS_MASK;
        ones = (ones + inBlock) | 0;
        bit = (bit + widths[inBlock]) | 0;
      }
    }
    this.code.openBlock((headers[word - 1] >>> inWord) & CLASS_MASK, offsets, bit >>> 0);
    return ones;
  }

  private remainingAt(group: number, k: number, seek: number): number {
    return remaining(k, Math.imul(group, GROUP_BITS), this.tables.headers[group * HEADER_WORDS], seek);
  }

  private findGroup(k: number, samples: Uint32Array, seek: number): number {
    let last = samples[(k >>> SAMPLE_SHIFT) + 1] | 0;
    let group = samples[k >>> SAMPLE_SHIFT] | 0;
    // Where the bits are evenly spread, interpolation narrows hundreds of headers down to a few neighbours.
    const guess = group + ((((last - group) * (k & ~(-1 << SAMPLE_SHIFT))) / (1 << SAMPLE_SHIFT)) | 0);
    const low = Math.max(group, guess - 3);
    const high = Math.min(last, guess + 5);
    if (this.remainingAt(low, k, seek) >= 0) group = low;
    if (this.remainingAt(high, k, seek) < 0) last = high - 1;
    for (let step = 1 << highestBit((last - group) | 1); step > 0; step >>= 1) {
      const probe = probeFrom(group, step, last);
      group ^= (group ^ probe) & ~(this.remainingAt(probe, k, seek) >> 31);
    }
    return group;
  }

  private select(k: number, samples: Uint32Array, seek: number): number {
    const { code } = this;
    const { headers, offsets } = this.tables;
    const group = this.findGroup(k, samples, seek);
    const header = group * HEADER_WORDS;
    let rest = this.remainingAt(group, k, seek);
    let bit = headers[header + OFFSET_AT];
    let block = 0;
    let inBlock = 0;
    for (; block < GROUP_BLOCKS; block++) {
      const word = (block / WORD_CLASSES) | 0;
      inBlock = (headers[header + CLASSES_AT + word] >>> ((block - word * WORD_CLASSES) * CLASS_BITS)) & CLASS_MASK;
      const after = remaining(rest, BLOCK_BITS, inBlock, seek);
      if (after < 0) break;
      rest = after;
      bit = (bit + code.widths[inBlock]) | 0;
    }
    code.openBlock(inBlock, offsets, bit >>> 0);
    const inSecond = remaining(rest, HALF_BITS, code.firstHalfOnes, seek);
    const half = ~inSecond >>> 31;
    const inHalf = selectInWord(code.half(half) ^ seek, inSecond ^ ((inSecond ^ rest) & (inSecond >> 31)));
    return group * GROUP_BITS + block * BLOCK_BITS + half * HALF_BITS + inHalf;
  }

  toRecord(): StructureRecord {
    return { kind: 'RrrBitVector', version: 1, fields: { length: this.length, ...this.tables } };
  }

  static fromRecord(record: RecordReader): RrrBitVector {
    const length = record.expect('RrrBitVector', 1).integer('length', 0, MAX_DENSE_LENGTH);
    return new RrrBitVector(length, readRrrTables(record, length));
  }

  static fromBytes(bytes: Stored): RrrBitVector {
    return RrrBitVector.fromRecord(readRecord(bytes));
  }
}
