import type { Symbols } from '@refrain/core';
import { MATCH_CELLS, MoveMatch } from './move-match.js';
import type { Phrases } from './phrases.js';

const PHRASES_PER_ENTRY = 16;

/** Only symbols below this can be digits. */
const SYMBOL_BOUND = 256;

/** The rarest symbols, with this share of the text among them, are not worth a digit. */
const NEGLIGIBLE_SHARE = 0.01;

interface Shape {
  readonly k: number;
  /** The symbols of which the k-mers are made. */
  readonly symbols: readonly number[];
}

/** Of the shapes that have at most `entries` k-mers, the one that saves the most steps on patterns like the text. */
function chooseShape(all: MoveMatch, entries: number): Shape {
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
  return { k: best.k, symbols: commonFirst.slice(0, best.radix) };
}

/**
 * The matches of all strings of k common symbols. It spares a search its first steps, which are the slowest: the ends
 * of a wide range seldom have the symbol. An entry is worked out when it is first needed, so loading costs nothing.
 */
export class KmerTable {
  readonly cells: Int32Array;
  readonly k: number;
  private readonly radix: number;
  /** The digit of each symbol, or −1. */
  private readonly digits = new Int16Array(SYMBOL_BOUND).fill(-1);
  private readonly all: MoveMatch;

  constructor(private readonly parts: Phrases) {
    this.all = MoveMatch.all(parts);
    const { k, symbols } = chooseShape(this.all, parts.lf.count / PHRASES_PER_ENTRY);
    this.k = k;
    this.radix = symbols.length;
    for (const [digit, symbol] of symbols.entries()) this.digits[symbol] = digit;
    this.cells = new Int32Array(k > 0 ? MATCH_CELLS * this.radix ** k : 0);
  }

  /** The match of the longest suffix of the symbols in [start, end) that occurs. The range has been checked. */
  reach(pattern: Symbols, start: number, end: number): MoveMatch {
    const { cells, all } = this;
    const rest = end - this.k;
    const at = rest < start || this.k === 0 ? -1 : MATCH_CELLS * this.entryOf(pattern, rest, end);
    if (at < 0) return all.reach(pattern, start, end);
    if (cells[at] === 0) all.prepend(pattern.subarray(rest, end)).write(cells, at);
    const kmer = MoveMatch.read(this.parts, cells, at);
    return kmer.isEmpty ? all.reach(pattern, rest, end) : kmer.reach(pattern, start, rest);
  }

  /** The number of the k-mer in [start, end), or −1 if it has a rare symbol. */
  private entryOf(pattern: Symbols, start: number, end: number): number {
    let entry = 0;
    for (let i = start; i < end; i++) {
      const digit = pattern[i] < SYMBOL_BOUND ? this.digits[pattern[i]] : -1;
      if (digit < 0) return -1;
      entry = entry * this.radix + digit;
    }
    return entry;
  }
}
