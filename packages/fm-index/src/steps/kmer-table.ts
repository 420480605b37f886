import type { Symbols } from '@refrain/core';
import type { FirstColumn } from './first-column.js';
import type { Steps } from './steps.js';

const MAX_ENTRIES = 2 ** 16;
/** An entry is 64 bits, so the table takes at most a quarter of a bit a symbol, or one entry for each code. */
const MIN_LENGTH_PER_ENTRY = 256;

/** The rows of every string of k codes, which spare a search its first k steps. There must be two codes or more. */
export class KmerTable {
  /** A start and an end for each string. Its number has its first code as the lowest digit. */
  readonly ranges: Uint32Array;
  private readonly k: number = 0;
  private readonly first: FirstColumn;

  constructor(steps: Steps) {
    this.first = steps.first;
    const { alphabet, length } = steps.first;
    const maxEntries = Math.min(MAX_ENTRIES, Math.max(alphabet.size, length / MIN_LENGTH_PER_ENTRY));
    const rows = new Uint32Array(2);
    this.ranges = Uint32Array.of(0, length + 1);
    for (; alphabet.size ** (this.k + 1) <= maxEntries; this.k++) {
      const shorter = this.ranges;
      this.ranges = new Uint32Array(shorter.length * alphabet.size);
      for (let entry = 0, from = 0; from < shorter.length; from += 2) {
        for (let code = 0; code < alphabet.size; code++, entry += 2) {
          rows[0] = shorter[from];
          rows[1] = shorter[from + 1];
          if (rows[0] < rows[1]) steps.backward(code, rows);
          this.ranges.set(rows, entry);
        }
      }
    }
  }

  /** Finds the rows of the last k symbols of `pattern`, or of none if it is shorter. Gives how many symbols are left. */
  start(pattern: Symbols, rows: Uint32Array): number {
    const { alphabet, length } = this.first;
    const left = pattern.length - this.k;
    rows[0] = 0;
    rows[1] = left < 0 ? length + 1 : 0;
    if (left < 0) return pattern.length;
    let kmer = 0;
    for (let i = pattern.length - 1; i >= left; i--) {
      const code = alphabet.codeOf(pattern[i]);
      if (code < 0) return 0;
      kmer = (Math.imul(kmer, alphabet.size) + code) | 0;
    }
    rows[0] = this.ranges[2 * kmer];
    rows[1] = this.ranges[2 * kmer + 1];
    return left;
  }
}
