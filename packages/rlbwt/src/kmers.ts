import type { Symbols } from '@refrain/core';
import type { BwtMatch } from './searchable-bwt.js';

/** Only symbols below this can be digits. */
const SYMBOL_BOUND = 256;

/** The rarest symbols, with this share of the text among them, are not worth a digit. */
const NEGLIGIBLE_SHARE = 0.01;

interface Shape {
  readonly k: number;
  /** The symbols of which the k-mers are made. */
  readonly symbols: readonly number[];
  readonly breadth: number;
}

/** Of the shapes that have at most `entries` k-mers, the one that saves the most steps on patterns like the text. */
function chooseShape(all: BwtMatch, entries: number): Shape {
  const shares = Array.from({ length: entries < 2 ? 0 : SYMBOL_BOUND }, (_, symbol) => {
    const { start, end } = all.prepend(Uint8Array.of(symbol));
    return (end - start) / all.end;
  });
  const commonFirst = [...shares.keys()].filter((symbol) => shares[symbol] > 0).sort((a, b) => shares[b] - shares[a]);
  let best = { k: 0, radix: 0, saved: 0 };
  for (let radix = 1, share = 0; radix <= commonFirst.length && share < 1 - NEGLIGIBLE_SHARE; radix++) {
    share += shares[commonFirst[radix - 1]];
    for (let k = 1; radix > 1 && radix ** k <= entries; k++) {
      if (k * share ** k > best.saved) best = { k, radix, saved: k * share ** k };
    }
  }
  const breadth = shares.reduce((sum, share) => sum + share * share, 0) ** best.k;
  return { k: best.k, symbols: commonFirst.slice(0, best.radix), breadth };
}

/**
 * Numbers the strings of k common symbols, for a table of their matches. Such a table spares a search its first steps,
 * which are the slowest: the ends of a wide range lie in different runs, and seldom have the symbol.
 */
export class Kmers {
  readonly k: number;
  /** How many there are. */
  readonly count: number;
  /** The share of all rows that a k-mer from the text would match, if its symbols were independent. */
  readonly breadth: number;
  private readonly radix: number;
  /** The digit of each symbol, or −1. */
  private readonly digits = new Int16Array(SYMBOL_BOUND).fill(-1);

  /** `all` is the match of the empty string. */
  constructor(all: BwtMatch, most: number) {
    const { k, symbols, breadth } = chooseShape(all, most);
    this.k = k;
    this.breadth = breadth;
    this.radix = symbols.length;
    this.count = k > 0 ? this.radix ** k : 0;
    for (const [digit, symbol] of symbols.entries()) this.digits[symbol] = digit;
  }

  /** The number of the k-mer with which the symbols in [start, end) end, or −1 if they end with none. */
  entryOf(pattern: Symbols, start: number, end: number): number {
    if (this.k === 0 || end - start < this.k) return -1;
    let entry = 0;
    for (let i = end - this.k; i < end; i++) {
      const digit = pattern[i] < SYMBOL_BOUND ? this.digits[pattern[i]] : -1;
      if (digit < 0) return -1;
      entry = entry * this.radix + digit;
    }
    return entry;
  }
}
