// Super-maximal exact matches by backward search alone, so that any index will do.
//
// The read is taken from right to left. A match grows leftwards until a symbol stops it. The next match holds that symbol,
// and ends sooner; where it ends is found by searching for trial ends.
//
//   read   ──────────────────×────────────────────
//                             ├──────────────────┤   stopped by ×
//                ◀───────────×──┤ ┊ ┊                trial ends; the longest that reaches × goes on
import type { Symbols } from '@refrain/core';
import type { LongestMatch } from '@refrain/rlbwt';
import type { PresetBwt } from '../presets.js';

/** The part [start, end) of a read, and its rows. */
export interface ReadMatch {
  readonly start: number;
  readonly end: number;
  readonly rows: LongestMatch;
}

/** Windows longer than this would rule out little more, and cost more where they only just fail. */
const MAX_WINDOW = 32;

/** Trials that give a match shorter than this are quicker to repeat than to remember. */
const LEAST_REMEMBERED = 32;

class Matcher {
  /** The length that the last trials found. The next is most often near it. */
  private guess = 8;
  /**
   * What trials have found, by the rows that were stopped and the symbol that stopped them. A tandem repeat that is longer
   * in the read than in the text is stopped in the same way at every copy, and would otherwise take quadratic time.
   */
  private remembered: Map<string, ReadMatch> | undefined;

  constructor(
    private readonly bwt: PresetBwt,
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
    const isLong = stopped.end - start > LEAST_REMEMBERED;
    const key = isLong ? `${stopped.rows.start} ${stopped.rows.end} ${this.read[start]}` : '';
    const longest = (isLong && this.remembered?.get(key)) || this.startingAt(start, stopped.end);
    const length = longest.end - longest.start;
    if (length === 0) return this.endingAt(start, floor);
    if (length >= LEAST_REMEMBERED) this.remembered = (this.remembered ?? new Map()).set(key, longest);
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
export function findMaximalMatches(bwt: PresetBwt, read: Symbols, minLength: number): ReadMatch[] {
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
