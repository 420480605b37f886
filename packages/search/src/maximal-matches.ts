// Super-maximal exact matches by backward search alone, so that any index will do.
//
// The read is taken from right to left. A match grows leftwards until a symbol stops it. The next match holds that symbol,
// and ends sooner; where it ends is found by searching for trial ends.
//
//   read   ──────────────────×────────────────────
//                             ├──────────────────┤   stopped by ×
//                ◀───────────×──┤ ┊ ┊                trial ends; the longest that reaches × goes on
import type { Integers, Symbols, Text } from '@refrain/core';
import { checkIndex, checkInteger, integerArray, toSymbols } from '@refrain/core/toolkit';
import { type AnyRows, createMatch, type Match, NO_SYMBOLS, type Reached, reach, type SearchIndex } from './match.js';

export interface MaximalMatchOptions {
  /** Shorter matches are left out: 1 by default. */
  readonly minLength?: number;
}

/** Parts [start, end) of a read, as columns. Both their starts and their ends increase. */
export interface MaximalMatches {
  readonly length: number;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** How often each occurs in the text. */
  readonly counts: Integers;
  /** The occurrences of the match at `i`. */
  match(i: number): Match;
}

export interface MatchingStatistics {
  /** For each offset of the read, the length of the longest match that starts there: 0 at a symbol that the text lacks. */
  readonly lengths: Uint32Array;
  /** One of the places in the text at which that match starts: 0 if it is empty. */
  readonly positions: Integers;
}

/** The part [start, end) of a read, and its rows. */
interface ReadMatch {
  readonly start: number;
  readonly end: number;
  readonly rows: Reached<unknown>;
}

/** Windows longer than this would rule out little more, and cost more where they only just fail. */
const MAX_WINDOW = 32;

/** Trials that give a match shorter than this are quicker to repeat than to remember. */
const MIN_REMEMBERED = 32;

/** Backward search from the empty string, and the way from what it finds to a match. Most trials are thrown away. */
interface Trials {
  readonly bwt: Pick<Reached<unknown>, 'reach'>;
  matchOf(rows: unknown, length: number): Match;
}

/** A match in the form of bare rows. */
class MatchAsRows implements Reached<unknown> {
  readonly start: number;
  readonly end: number;

  constructor(
    readonly match: Match,
    readonly stop = 0,
  ) {
    this.start = match.start;
    this.end = match.end;
  }

  reach(symbols: Symbols, start: number, end: number): MatchAsRows {
    const longer = reach(this.match, symbols, start, end);
    return new MatchAsRows(longer, end - (longer.length - this.match.length));
  }
}

function trialsOf(index: SearchIndex): Trials {
  const parts = index.matchParts;
  if (!parts?.bwt.reach)
    return { bwt: new MatchAsRows(index.search(NO_SYMBOLS)), matchOf: ({ match }: MatchAsRows) => match };
  return { bwt: parts.bwt as Trials['bwt'], matchOf: (rows: AnyRows, length) => createMatch(parts, rows, length) };
}

class Matcher {
  /** The length that the last trials found. The next length is most often near it, so trials start there. */
  private guess = 8;
  /**
   * What trials have found, by the rows that were stopped and the symbol that stopped them. A tandem repeat that is longer
   * in the read than in the text is stopped in the same way at every copy, and would otherwise take quadratic time.
   */
  private remembered: Map<string, ReadMatch> | undefined;

  constructor(
    private readonly bwt: Trials['bwt'],
    private readonly read: Symbols,
  ) {}

  /**
   * The first start in [from, to) of a window of `width` symbols that the text has, or −1. A window is searched from its
   * end, and what stops it lies in all the windows up to there too (Gagie 2024).
   */
  firstWindow(from: number, to: number, width: number): number {
    for (let start = from; start < to && start + width <= this.read.length; ) {
      const { stop } = this.bwt.reach(this.read, start, start + width);
      if (stop === start) return start;
      start = stop;
    }
    return -1;
  }

  /** The longest match that ends at `end`, and starts at `floor` or later. */
  endingAt(end: number, floor: number): ReadMatch {
    const rows = this.bwt.reach(this.read, floor, end);
    return { start: rows.stop, end, rows };
  }

  /** The longest match that holds the symbol which stopped `stopped`. If the text lacks that, one that ends before it. */
  after(stopped: ReadMatch, floor: number): ReadMatch {
    const start = stopped.start - 1;
    const isLong = stopped.end - start > MIN_REMEMBERED;
    const key = isLong ? `${stopped.rows.start} ${stopped.rows.end} ${this.read[start]}` : '';
    const longest = (isLong && this.remembered?.get(key)) || this.startingAt(start, stopped.end);
    const length = longest.end - longest.start;
    if (length === 0) return this.endingAt(start, floor);
    if (length >= MIN_REMEMBERED) this.remembered = (this.remembered ?? new Map()).set(key, longest);
    const rows = longest.rows.reach(this.read, floor, start);
    return { start: rows.stop, end: start + length, rows };
  }

  /** The longest match from `start`, which does not reach `tooFar`. The trials gallop from the guess, and then bisect. */
  private startingAt(start: number, tooFar: number): ReadMatch {
    let best = this.endingAt(start, start);
    let failed = tooFar;
    for (let end = start + this.guess, stride = 1; best.end + 1 < failed; stride *= 2) {
      if (end <= best.end || end >= failed) end = best.end + ((failed - best.end) >>> 1);
      const trial = this.endingAt(end, start);
      if (trial.start === start) best = trial;
      else failed = end;
      end += trial.start === start ? stride : -stride;
    }
    this.guess = Math.max(1, best.end - start);
    return best;
  }
}

/** The super-maximal exact matches of at least `minLength` symbols, from left to right. */
function findMaximalMatches({ bwt }: Trials, read: Symbols, minLength: number): ReadMatch[] {
  const matcher = new Matcher(bwt, read);
  const width = Math.min(minLength, MAX_WINDOW);
  const floor = matcher.firstWindow(0, read.length, width);
  const found: ReadMatch[] = [];
  if (floor < 0) return found;
  // The start of the last window that was seen to occur.
  let window = read.length;
  for (let match = matcher.endingAt(read.length, floor); ; ) {
    if (match.end - match.start >= minLength) found.push(match);
    if (match.start === floor) return found.reverse();
    const stopper = match.start - 1;
    if (width > 1 && (window < 0 || window > stopper)) {
      window = matcher.firstWindow(Math.max(floor, stopper - width + 1), stopper + 1, width);
    }
    // If no window holds the stopper, neither does a long match, and the short ones around it are passed over.
    match = window < 0 ? matcher.endingAt(stopper, floor) : matcher.after(match, floor);
  }
}

/**
 * The super-maximal exact matches of `read`: the parts of it that the text has, and that lie within no longer one.
 * A symbol takes one step of a search, and a match that overlaps the next by ℓ symbols up to O(ℓ log ℓ) more.
 * @example
 * maximalMatches(RIndex.from('GATTACA'), 'TTAGAT', { minLength: 3 }).starts; // Uint32Array [0, 3]
 */
export function maximalMatches(
  index: SearchIndex,
  read: Text,
  { minLength = 1 }: MaximalMatchOptions = {},
): MaximalMatches {
  checkInteger('minLength', minLength, 1);
  const symbols = toSymbols('read', read);
  const trials = trialsOf(index);
  const found = findMaximalMatches(trials, symbols, minLength);
  const { length } = found;
  const starts = new Uint32Array(length);
  const ends = new Uint32Array(length);
  const counts = integerArray(length, index.length);
  for (let i = 0; i < length; i++) {
    starts[i] = found[i].start;
    ends[i] = found[i].end;
    counts[i] = found[i].rows.end - found[i].rows.start;
  }
  const match = (i: number) => {
    checkIndex('index', i, length);
    return trials.matchOf(found[i].rows, found[i].end - found[i].start);
  };
  return { length, starts, ends, counts, match };
}

/**
 * For each offset of `read`, the length of the longest match that starts there, and a position of it in the text.
 * It takes the time of `maximalMatches`, and locates one occurrence of each.
 * @example
 * matchingStatistics(RIndex.from('GATTACA'), 'TTAG').lengths; // Uint32Array [3, 2, 1, 1]
 */
export function matchingStatistics(index: SearchIndex, read: Text): MatchingStatistics {
  const symbols = toSymbols('read', read);
  const lengths = new Uint32Array(symbols.length);
  const positions = integerArray(symbols.length, index.length);
  const trials = trialsOf(index);
  const found = findMaximalMatches(trials, symbols, 1);
  // The longest match at an offset is the rest of the last maximal match that starts there or before.
  for (let i = 0; i < found.length; i++) {
    const { start, end, rows } = found[i];
    const [position] = trials.matchOf(rows, end - start).locate({ limit: 1 });
    const next = Math.min(end, found[i + 1]?.start ?? end);
    for (let offset = start; offset < next; offset++) {
      lengths[offset] = end - offset;
      positions[offset] = position + (offset - start);
    }
  }
  return { lengths, positions };
}
