import { popcount } from '@refrain/core/toolkit';
import { selectInWord } from '../select-in-word.js';
import { BLOCK_SHIFT, BLOCK_WORDS } from './scan.js';

/** Which openings count: all of them, or only leaves, which a closing follows at once. */
export const OPENINGS = 0;
export const LEAVES = -1;

/** Rank and select on the openings or the leaves of a sequence of parentheses, from a count for each block. */
export class Marks {
  /** How many marks come before each block; then all of them. */
  readonly counts: Int32Array;

  /** `words` fill whole blocks, and at least their last bit is zero. */
  constructor(
    private readonly words: Int32Array,
    private readonly kind: typeof OPENINGS | typeof LEAVES,
    counts?: Int32Array,
  ) {
    this.counts = counts ?? this.countBlocks();
  }

  private countBlocks(): Int32Array {
    const counts = new Int32Array(this.words.length / BLOCK_WORDS + 1);
    for (let word = 0, total = 0; word < this.words.length; word++) {
      total += popcount(this.marksIn(word));
      counts[Math.floor(word / BLOCK_WORDS) + 1] = total;
    }
    return counts;
  }

  get total(): number {
    return this.counts[this.counts.length - 1];
  }

  private marksIn(word: number): number {
    const bits = this.words[word];
    if (this.kind === OPENINGS) return bits;
    const next = word + 1 < this.words.length ? this.words[word + 1] : 0;
    return bits & ~((bits >>> 1) | (next << 31));
  }

  /** How many marks lie before `position`. */
  rank(position: number): number {
    const block = position >>> BLOCK_SHIFT;
    const last = position >>> 5;
    let count = this.counts[block] + popcount(this.marksIn(last) & ~(-1 << position));
    for (let word = block * BLOCK_WORDS; word < last; word++) count += popcount(this.marksIn(word));
    return count;
  }

  /** The mark that has `k` before it, or −1. */
  select(k: number): number {
    if (k >= this.total) return -1;
    const { counts } = this;
    let block = 0;
    for (let choices = counts.length - 1; choices > 1; choices -= choices >>> 1) {
      block += (choices >>> 1) & ((counts[block + (choices >>> 1)] - k - 1) >> 31);
    }
    for (let word = block * BLOCK_WORDS, rest = k - counts[block]; word < (block + 1) * BLOCK_WORDS; word++) {
      const marks = this.marksIn(word);
      if (rest < popcount(marks)) return word * 32 + selectInWord(marks, rest);
      rest -= popcount(marks);
    }
    return -1;
  }
}
