import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowestBit, popcount } from '@refrain/core/internal';
import {
  BLOCK_GROUPS,
  BLOCK_SHIFT,
  countWord,
  type DigitTables,
  groupWord,
  matches,
  SAMPLE_SHIFT,
  TOTAL_SHIFT,
  tableSizes,
} from './digit-layout.js';

/**
 * A level of a wavelet matrix, with digits of one or two bits. Two bits cost one cache miss, as one does, so they halve
 * the time of a query. Ceregini, Kurpicz and Venturini 2024. Arguments are not checked.
 */
export class DigitLevel extends Structure {
  private readonly words: Int32Array;
  private readonly totals: Uint32Array;
  private readonly samples: Uint32Array;

  constructor(
    private readonly length: number,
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
    const { words, width } = this;
    // Counting from the nearer end of the block takes one group and a part. Masks choose, as branches would mispredict.
    const backward = (i << 25) >> 31;
    // Read first, so that a miss here overlaps the one for the groups.
    const atEnd = this.blockTarget(digit, (i >>> BLOCK_SHIFT) - backward);
    const part = matches(words, width, i >>> 5, digit) & (~(-1 << i) ^ backward);
    const whole = matches(words, width, (i >>> 5) ^ 1, digit) & (((i << 26) >> 31) ^ backward);
    const between = popcount(part) + popcount(whole);
    return (atEnd + (between ^ backward) - backward) >>> 0;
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
