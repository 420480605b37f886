import { geometric, type Random } from './random.js';
import { lastAtMost } from './search.js';

// Bit i is bit i mod 32 of word ⌊i / 32⌋. A length is rounded up to whole words.
const emptyWords = (length: number): Uint32Array => new Uint32Array(Math.ceil(length / 32));

/** Bits that are each set with one probability, independently. */
export function randomBits(length: number, density: number, random: Random): Uint32Array {
  const words = emptyWords(length);
  if (density === 0.5) return words.map(() => random(2 ** 32));
  for (let i = geometric(density, random) - 1; i < length; i += geometric(density, random)) words[i >>> 5] |= 1 << i;
  return words;
}

/** Runs of ones and of zeros in turn, with geometric lengths. */
export function runsOfBits(length: number, meanRun: number, random: Random): Uint32Array {
  const words = emptyWords(length);
  for (let i = 0; i < length; i += geometric(1 / meanRun, random)) {
    const end = Math.min(i + geometric(1 / meanRun, random), length);
    while (i < end) {
      const count = Math.min(end - i, 32 - (i & 31));
      words[i >>> 5] |= (-1 >>> (32 - count)) << i;
      i += count;
    }
  }
  return words;
}

function onesIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Rank and select from a count for each word: the right answers, by other means than those measured. */
export class CountedBits {
  readonly ones: number = 0;
  private readonly onesBefore: Uint32Array;

  constructor(private readonly words: Uint32Array) {
    this.onesBefore = new Uint32Array(words.length);
    for (let word = 0; word < words.length; word++) {
      this.onesBefore[word] = this.ones;
      this.ones += onesIn(words[word]);
    }
  }

  /** For `i` below the length. */
  rank1(i: number): number {
    return this.onesBefore[i >>> 5] + onesIn(this.words[i >>> 5] & ~(-1 << i));
  }

  /** For `k` below `ones`. */
  select1(k: number): number {
    const word = lastAtMost(this.onesBefore, k);
    let rest = this.words[word];
    for (let passed = this.onesBefore[word]; passed < k; passed++) rest &= rest - 1;
    return 32 * word + 31 - Math.clz32(rest & -rest);
  }
}
