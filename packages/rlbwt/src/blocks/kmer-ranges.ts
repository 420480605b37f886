import type { Alphabet, Integers, Symbols } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import { chooseKmers } from '../kmers.js';
import type { BlockPages } from './pages.js';

/** The table takes up to an eighth of the size of the blocks. Smaller blocks than this have none: they stay in the cache. */
const BYTES_PER_KMER = 64;
const MIN_TABLED_BYTES = 2 ** 18;
const MAX_KMERS = 2 ** 22;

/** The rows of the strings of k common symbols. An entry is filled when a search first takes those steps. */
export class KmerRanges {
  readonly k: number;
  /** The start and the end of each k-mer's rows: zeros until it is known to occur. */
  readonly cells: Integers;
  private readonly radix: number;
  private readonly digitOfSymbol = new Int32Array(256).fill(-1);

  constructor(alphabet: Alphabet, { length, tables }: BlockPages) {
    const { firstRows, bytes } = tables;
    const maxCount = bytes.length < MIN_TABLED_BYTES ? 0 : Math.min(MAX_KMERS, bytes.length / BYTES_PER_KMER);
    const kmers = chooseKmers(alphabet, (head) => (firstRows[head + 1] - firstRows[head]) / length, maxCount);
    for (let head = 1; head < kmers.digitOfHead.length; head++) {
      this.digitOfSymbol[alphabet.symbolOf(head - 1)] = kmers.digitOfHead[head];
    }
    this.k = kmers.k;
    this.radix = kmers.radix;
    this.cells = integerArray(2 * kmers.count, length);
  }

  /** Where `cells` has the last k of the symbols in [start, end), or −1. */
  entryOf(symbols: Symbols, start: number, end: number): number {
    if (this.k === 0 || end - start < this.k) return -1;
    let number = 0;
    for (let i = end - this.k; i < end; i++) {
      const digit = symbols[i] < 256 ? this.digitOfSymbol[symbols[i]] : -1;
      if (digit < 0) return -1;
      number = number * this.radix + digit;
    }
    return 2 * number;
  }
}
