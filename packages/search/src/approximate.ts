// Search with substitutions, by the pigeonhole principle. The pattern is cut into k + 1 pieces, of which a string with k
// mismatches has one unchanged. Each string is found once, from the last of its unchanged pieces:
//
//   pattern   ├── any mismatches ──┼── unchanged ──┼── one or more ──┼── one or more ──┤
//              ◀── backtracking ───                 ─── read from the rows, in order ──▶
//
// Both directions visit distinct strings, not occurrences, so a thousand copies of a genome cost little more than one.
// An index that cannot read a row forwards backtracks over the whole pattern instead.
import type { Integers, LocateOptions, Symbols, SymbolTally, Text } from '@refrain/core';
import { checkInteger, checkSymbol, toSymbols } from '@refrain/core/toolkit';
import { type ChunkOptions, type Match, NO_SYMBOLS, reach, type SearchIndex } from './match.js';

export interface ApproximateOptions {
  /** The most substitutions, from 0 to 3. */
  readonly mismatches: number;
  /** A symbol that takes part in no substitution, such as one that separates documents. */
  readonly barrier?: number;
}

/** The occurrences of one string that is near a pattern. */
export interface ApproximateMatch extends Match {
  readonly mismatches: number;
}

const MAX_MISMATCHES = 3;

/** A match with its number of mismatches. It wraps the match, which an index may have frozen or may give again. */
class NearMatch implements ApproximateMatch {
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly length: number;

  constructor(
    private readonly match: Match,
    readonly mismatches: number,
  ) {
    ({ start: this.start, end: this.end, count: this.count, length: this.length } = match);
  }

  prepend(prefix: number | Text): Match {
    return this.match.prepend(prefix);
  }

  precedingSymbols(): SymbolTally {
    return this.match.precedingSymbols();
  }

  locate(options?: LocateOptions): Integers {
    return this.match.locate(options);
  }

  locateChunks(options?: ChunkOptions): IterableIterator<Integers> {
    return this.match.locateChunks(options);
  }
}

class ApproximateSearch {
  /** Where each piece starts; then the pattern's length. A pattern that is too short ends in empty pieces. */
  private readonly cuts: number[];
  /** The match of the empty string. */
  private readonly root: Match;

  constructor(
    private readonly index: SearchIndex,
    private readonly pattern: Symbols,
    private readonly most: number,
    private readonly barrier: number | undefined,
  ) {
    const { length } = pattern;
    const cutAt = (piece: number) =>
      length > most ? Math.ceil((piece * length) / (most + 1)) : Math.min(piece, length);
    this.cuts = Array.from({ length: most + 2 }, (_, piece) => cutAt(piece));
    this.root = index.search(NO_SYMBOLS);
  }

  *all(): Generator<ApproximateMatch> {
    const { index, root, pattern, cuts, most } = this;
    const extractAfter = index.extractAfter?.bind(index);
    if (!extractAfter) return yield* this.leftwards(root, 0);
    // An empty piece is always unchanged.
    for (let piece = most; piece >= (pattern.length > most ? 0 : most); piece--) {
      const seed = reach(root, pattern, cuts[piece], cuts[piece + 1]);
      if (seed.length < cuts[piece + 1] - cuts[piece]) continue;
      yield* piece === most ? this.leftwards(seed, 0) : this.rightwards(piece, seed, extractAfter);
    }
  }

  /** Tries each way in which the text goes on after `piece`, with a mismatch in each later piece. */
  private *rightwards(
    piece: number,
    seed: Match,
    extractAfter: (row: number, length: number) => Symbols,
  ): Generator<ApproximateMatch> {
    for (let row = seed.start; row < seed.end; ) {
      const string = extractAfter(row, this.pattern.length - this.cuts[piece]);
      const { read, mismatches } = this.judge(piece, string);
      if (read > string.length) {
        // The text ends here.
        row++;
        continue;
      }
      const match = reach(this.root, string, 0, read);
      if (mismatches >= 0) yield* this.leftwards(match, mismatches);
      row = Math.max(row + 1, match.end);
    }
  }

  /** The mismatches of a string that starts with `piece`, or −1 if it will not do, and how many symbols decide that. */
  private judge(piece: number, string: Symbols): { read: number; mismatches: number } {
    const { pattern, cuts, most } = this;
    const start = cuts[piece];
    let mismatches = 0;
    for (let later = piece + 1; later <= most; later++) {
      const before = mismatches;
      for (let i = cuts[later]; i < cuts[later + 1]; i++) {
        const symbol = string[i - start];
        if (symbol === pattern[i]) continue;
        // Each piece that is still to come needs a mismatch of its own.
        const isAllowed = symbol !== undefined && this.mayReplace(i, symbol) && ++mismatches + (most - later) <= most;
        if (!isAllowed) return { read: i + 1 - start, mismatches: -1 };
      }
      if (mismatches === before) return { read: cuts[later + 1] - start, mismatches: -1 };
    }
    return { read: pattern.length - start, mismatches };
  }

  /**
   * Extends `suffix`, which stands for the end of the pattern, to the pattern's start. It recurses only at a mismatch,
   * so at most three deep.
   */
  private *leftwards(suffix: Match, mismatches: number): Generator<ApproximateMatch> {
    const { pattern } = this;
    let match = suffix;
    let at = pattern.length - match.length;
    for (; at > 0 && mismatches < this.most; at--) {
      const { symbols } = match.precedingSymbols();
      for (let k = 0; k < symbols.length; k++) {
        if (symbols[k] === pattern[at - 1] || !this.mayReplace(at - 1, symbols[k])) continue;
        yield* this.leftwards(reach(match, symbols, k, k + 1), mismatches + 1);
      }
      match = reach(match, pattern, at - 1, at);
      if (match.length === pattern.length - at) return;
    }
    match = reach(match, pattern, 0, at);
    if (match.length === pattern.length) yield new NearMatch(match, mismatches);
  }

  private mayReplace(i: number, symbol: number): boolean {
    return symbol !== this.barrier && this.pattern[i] !== this.barrier;
  }
}

/**
 * The strings of the text that differ from `pattern` in at most `mismatches` places, each once, in no order.
 *
 * One of `mismatches` + 1 pieces of the pattern must occur as it is, so on an index with `extractAfter` only the
 * surroundings of those are tried. On another, it visits every string of the text that is so near an end of the pattern.
 * @throws RangeError or TypeError for bad arguments, before the first match is asked for.
 * @example
 * const matches = searchApproximately(RIndex.from('TTGATCACA'), 'GATTACA', { mismatches: 1 });
 * Array.from(matches, (match) => match.locate()); // [Uint32Array [2]]
 */
export function searchApproximately(
  index: SearchIndex,
  pattern: Text,
  { mismatches, barrier }: ApproximateOptions,
): IterableIterator<ApproximateMatch> {
  const symbols = toSymbols('pattern', pattern);
  checkInteger('mismatches', mismatches, 0, MAX_MISMATCHES);
  if (barrier !== undefined) checkSymbol(barrier);
  return new ApproximateSearch(index, symbols.slice(), mismatches, barrier).all();
}
