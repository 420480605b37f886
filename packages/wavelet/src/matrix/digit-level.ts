import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowestBit, popcount } from '@refrain/core/toolkit';
import {
  BLOCK_GROUPS,
  BLOCK_PARTS,
  BLOCK_SHIFT,
  countWord,
  type DigitTables,
  groupWord,
  matches,
  SAMPLE_SHIFT,
  TOTAL_SHIFT,
  tableSizes,
} from './digit-layout.js';

/** The set bits of two words together. It shares the last steps of two popcounts. */
function popcountBoth(a: number, b: number): number {
  const pairsA = (a - ((a >>> 1) & 0x55555555)) | 0;
  const pairsB = (b - ((b >>> 1) & 0x55555555)) | 0;
  const nibblesA = ((pairsA & 0x33333333) + ((pairsA >>> 2) & 0x33333333)) | 0;
  const nibbles = (nibblesA + (pairsB & 0x33333333) + ((pairsB >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

/**
 * A level of a wavelet matrix, with digits of one or two bits. A digit of two bits costs one cache miss, as a single
 * bit does, so it halves the time of a query. Ceregini, Kurpicz and Venturini 2024. Arguments are not checked.
 */
export class DigitLevel extends Structure {
  private readonly words: Int32Array;
  private readonly totals: Uint32Array;
  private readonly samples: Uint32Array;

  constructor(
    readonly length: number,
    readonly width: number,
    tables: DigitTables,
  ) {
    super();
    this.words = tables.words;
    this.totals = tables.totals;
    this.samples = tables.samples;
  }

  digitAt(i: number): number {
    const high = this.width - 1;
    const low = groupWord(this.width, i >>> 5);
    return ((this.words[low] >>> i) & 1) | (((this.words[low + high] >>> i) & 1) << high);
  }

  /** Where `i` goes on the next level, among the positions that hold `digit`. */
  down(digit: number, i: number): number {
    return this.step(digit, i | 0) >>> 0;
  }

  /**
   * `down` on signed words, which stay in registers from one level to the next. It counts from the nearer end of the
   * block: one group and a part. Masks choose, as branches would mispredict. The layout's functions are written out
   * here for a width of 2, which halves the time.
   */
  step(digit: number, i: number): number {
    if (this.width === 1) return this.stepNarrow(digit, i);
    const { words } = this;
    const backward = (i << 25) >> 31;
    const block = ((i >>> BLOCK_SHIFT) - backward) | 0;
    const count = (words[Math.imul(block, 2 * BLOCK_PARTS) | (digit >>> 1)] >>> (digit << 4)) & 0xffff;
    const atEnd = (this.totals[((block >>> TOTAL_SHIFT) << 2) | digit] + count - backward) | 0;
    const low = (digit & 1) - 1;
    const high = (digit >>> 1) - 1;
    const near = ((i >>> 5) + (i >>> BLOCK_SHIFT) + 1) << 1;
    const far = (((i >>> 5) ^ 1) + (i >>> BLOCK_SHIFT) + 1) << 1;
    const part = (words[near] ^ low) & (words[near | 1] ^ high) & (~(-1 << i) ^ backward);
    const whole = (words[far] ^ low) & (words[far | 1] ^ high) & (((i << 26) >> 31) ^ backward);
    return (atEnd + (popcountBoth(part, whole) ^ backward)) | 0;
  }

  /** How often `digit` occurs in [start, end), which is at most 31 positions of a level of width 2. */
  countNear(digit: number, start: number, end: number): number {
    const { words } = this;
    const low = (digit & 1) - 1;
    const high = (digit >>> 1) - 1;
    const first = ((start >>> 5) + (start >>> BLOCK_SHIFT) + 1) << 1;
    const last = ((end >>> 5) + (end >>> BLOCK_SHIFT) + 1) << 1;
    const inFirst = (words[first] ^ low) & (words[first | 1] ^ high);
    const inLast = (words[last] ^ low) & (words[last | 1] ^ high);
    return popcount(((inFirst >>> start) | ((inLast << 1) << ~start)) & ~(-1 << (end - start)));
  }

  private stepNarrow(digit: number, i: number): number {
    const backward = (i << 25) >> 31;
    const atEnd = this.blockTarget(digit, (i >>> BLOCK_SHIFT) - backward);
    const part = matches(this.words, 1, i >>> 5, digit) & (~(-1 << i) ^ backward);
    const whole = matches(this.words, 1, (i >>> 5) ^ 1, digit) & (((i << 26) >> 31) ^ backward);
    return (atEnd + (popcountBoth(part, whole) ^ backward) - backward) | 0;
  }

  /** The position that holds `digit` and goes to `target`, or −1 if `target` lies past all of those. */
  up(digit: number, target: number): number {
    const { words, width, length } = this;
    if (target >= this.down(digit, length)) return -1;
    const sample = (target >>> SAMPLE_SHIFT) + 2 * digit;
    let block = this.samples[sample] | 0;
    for (let choices = (this.samples[sample + 1] - block + 1) | 0; choices > 1; ) {
      const half = choices >>> 1;
      block += half & (0 - Number(this.blockTarget(digit, block + half) <= target));
      choices -= half;
    }
    let rest = (target - this.blockTarget(digit, block)) & 127;
    let group = block * BLOCK_GROUPS;
    for (let step = 1; step < BLOCK_GROUPS; step++) {
      const inGroup = popcount(matches(words, width, group, digit));
      const passes = ~((rest - inGroup) >> 31);
      rest -= inGroup & passes;
      group -= passes;
    }
    let bits = matches(words, width, group, digit);
    for (; rest > 0; rest--) bits &= bits - 1;
    return group * 32 + lowestBit(bits);
  }

  private blockTarget(digit: number, block: number): number {
    const count = (this.words[countWord(this.width, block, digit)] >>> (digit << 4)) & 0xffff;
    return this.totals[((block >>> TOTAL_SHIFT) << this.width) + digit] + count;
  }

  toRecord(): StructureRecord {
    const { width, words, totals, samples } = this;
    return { kind: 'DigitLevel', version: 1, fields: { width, words, totals, samples } };
  }

  static fromRecord(record: RecordReader, length: number): DigitLevel {
    const width = record.expect('DigitLevel', 1).integer('width', 1, 2);
    const sizes = tableSizes(length, width);
    return new DigitLevel(length, width, {
      words: record.array('words', Int32Array, sizes.words),
      totals: record.array('totals', Uint32Array, sizes.totals),
      samples: record.array('samples', Uint32Array, sizes.samples),
    });
  }
}
