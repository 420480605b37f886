// Search with substitutions, by the pigeonhole principle. The pattern is cut into k + 1 pieces, of which a string with k
// mismatches has one unchanged. Each string is found once, from the last of its unchanged pieces:
//
//   pattern   ├── any mismatches ──┼── unchanged ──┼── one or more ──┼── one or more ──┤
//              ◀── backtracking ───                 ─── read from the rows, in order ──▶
//
// Both directions visit distinct strings, not occurrences, so a thousand copies of a genome cost little more than one.
import type { Symbols } from '@refrain/core';
import { checkInteger, checkSymbol } from '@refrain/core/toolkit';
import type { BwtMatch, LongestMatch } from '@refrain/rlbwt';
import type { Match } from '../match.js';
import type { PresetBwt } from '../presets.js';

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

/** The rows of a string that stands for the pattern from `start` on. */
interface Candidate {
  readonly rows: LongestMatch;
  readonly start: number;
  readonly mismatches: number;
}

class ApproximateSearch {
  /** Where each piece starts; then the pattern's length. A pattern that is too short ends in empty pieces. */
  private readonly cuts: number[];

  constructor(
    private readonly bwt: PresetBwt,
    private readonly pattern: Symbols,
    private readonly most: number,
    private readonly barrier: number | undefined,
  ) {
    const { length } = pattern;
    const cutAt = (piece: number) =>
      length > most ? Math.ceil((piece * length) / (most + 1)) : Math.min(piece, length);
    this.cuts = Array.from({ length: most + 2 }, (_, piece) => cutAt(piece));
  }

  *all(): Generator<Candidate> {
    const { bwt, pattern, cuts, most } = this;
    // An empty piece is always unchanged.
    for (let piece = most; piece >= (pattern.length > most ? 0 : most); piece--) {
      const rows = bwt.reach(pattern, cuts[piece], cuts[piece + 1]);
      if (rows.stop > cuts[piece]) continue;
      const seeds = piece === most ? [{ rows, start: cuts[piece], mismatches: 0 }] : this.rightwards(piece, rows);
      for (const seed of seeds) yield* this.leftwards(seed);
    }
  }

  /** The ways in which the text goes on after `piece`, with a mismatch in each later piece. */
  private *rightwards(piece: number, seed: LongestMatch): Generator<Candidate> {
    const { bwt, pattern } = this;
    const start = this.cuts[piece];
    for (let row = seed.start; row < seed.end; ) {
      const string = bwt.extractAfter(row, pattern.length - start);
      const { read, mismatches } = this.judge(piece, string);
      if (read > string.length) {
        // The text ends here.
        row++;
        continue;
      }
      const rows = bwt.reach(string, 0, read);
      if (mismatches >= 0) yield { rows, start, mismatches };
      row = Math.max(row + 1, rows.end);
    }
  }

  /** The mismatches of a string that starts with `piece`, or −1 if it will not do, and how many symbols settle that. */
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

  /** Goes on to the pattern's start. It recurses only at a mismatch, so at most three deep. */
  private *leftwards({ rows: given, start, mismatches }: Candidate): Generator<Candidate> {
    const { bwt, pattern } = this;
    let rows = given;
    let at = start;
    for (; at > 0 && mismatches < this.most; at--) {
      const { symbols } = bwt.tally(rows.start, rows.end);
      for (let k = 0; k < symbols.length; k++) {
        if (symbols[k] === pattern[at - 1] || !this.mayReplace(at - 1, symbols[k])) continue;
        yield* this.leftwards({ rows: rows.reach(symbols, k, k + 1), start: at - 1, mismatches: mismatches + 1 });
      }
      rows = rows.reach(pattern, at - 1, at);
      if (rows.stop === at) return;
    }
    rows = rows.reach(pattern, 0, at);
    if (rows.stop === 0) yield { rows, start: 0, mismatches };
  }

  private mayReplace(i: number, symbol: number): boolean {
    return symbol !== this.barrier && this.pattern[i] !== this.barrier;
  }
}

function* withMatches(found: Iterable<Candidate>, matchOf: (rows: BwtMatch) => Match): Generator<ApproximateMatch> {
  for (const { rows, mismatches } of found) yield Object.assign(matchOf(rows), { mismatches });
}

/** @throws RangeError or TypeError for bad options, at once. */
export function findApproximately(
  bwt: PresetBwt,
  pattern: Symbols,
  { mismatches, barrier }: ApproximateOptions,
  matchOf: (rows: BwtMatch) => Match,
): IterableIterator<ApproximateMatch> {
  checkInteger('mismatches', mismatches, 0, MAX_MISMATCHES);
  if (barrier !== undefined) checkSymbol(barrier);
  return withMatches(new ApproximateSearch(bwt, pattern.slice(), mismatches, barrier).all(), matchOf);
}
