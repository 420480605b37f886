import type { Alphabet } from '@refrain/core';

/** Only symbols below this can be digits. */
const SYMBOL_BOUND = 256;

/** The rarest symbols, with this share of the text among them, are not worth a digit. */
const NEGLIGIBLE_SHARE = 0.01;

/**
 * Numbers the strings of k common symbols, for a table of their matches. Such a table spares a search its first steps,
 * which are the slowest: the ends of a wide range lie in different runs, and seldom have the symbol.
 */
export interface Kmers {
  readonly k: number;
  readonly radix: number;
  /** How many there are. */
  readonly count: number;
  /** The digit of each small head, or −1. A k-mer's number has the digit of its first symbol highest. */
  readonly digitOfHead: Int32Array;
  /** The share of all rows that a k-mer from the text would match, if its symbols were independent. */
  readonly breadth: number;
}

/** Of the choices that have at most `maxCount` k-mers, the one that saves the most steps on patterns like the text. */
export function chooseKmers(alphabet: Alphabet, shareOf: (head: number) => number, maxCount: number): Kmers {
  const shares = [0];
  const heads: number[] = [];
  let repeatChance = 0;
  for (let head = 1; maxCount >= 2 && head <= alphabet.size && alphabet.symbolOf(head - 1) < SYMBOL_BOUND; head++) {
    shares.push(shareOf(head));
    heads.push(head);
    repeatChance += shares[head] ** 2;
  }
  heads.sort((a, b) => shares[b] - shares[a]);
  let best = { k: 0, radix: 0, saved: 0 };
  for (let radix = 1, share = 0; radix <= heads.length && share < 1 - NEGLIGIBLE_SHARE; radix++) {
    share += shares[heads[radix - 1]];
    for (let k = 1; radix > 1 && radix ** k <= maxCount; k++) {
      if (k * share ** k > best.saved) best = { k, radix, saved: k * share ** k };
    }
  }
  const { k, radix } = best;
  const digitOfHead = new Int32Array(shares.length).fill(-1);
  for (let digit = 0; digit < radix; digit++) digitOfHead[heads[digit]] = digit;
  return { k, radix, count: k > 0 ? radix ** k : 0, digitOfHead, breadth: repeatChance ** k };
}
