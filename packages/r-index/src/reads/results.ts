import type { Integers } from '@refrain/core';
import { checkIndex, integerArray } from '@refrain/core/toolkit';
import type { Match } from '../match.js';
import type { ReadMatch } from './maximal-matches.js';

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

export function asColumns(
  found: readonly ReadMatch[],
  textLength: number,
  matchOf: (match: ReadMatch) => Match,
): MaximalMatches {
  const { length } = found;
  const starts = new Uint32Array(length);
  const ends = new Uint32Array(length);
  const counts = integerArray(length, textLength);
  for (let i = 0; i < length; i++) {
    starts[i] = found[i].start;
    ends[i] = found[i].end;
    counts[i] = found[i].rows.end - found[i].rows.start;
  }
  const match = (i: number) => {
    checkIndex('index', i, length);
    return matchOf(found[i]);
  };
  return { length, starts, ends, counts, match };
}

/** The longest match at an offset is the rest of the last maximal match that starts there or before. */
export function statisticsOf(matches: MaximalMatches, readLength: number, textLength: number): MatchingStatistics {
  const { starts, ends } = matches;
  const lengths = new Uint32Array(readLength);
  const positions = integerArray(readLength, textLength);
  for (let i = 0; i < matches.length; i++) {
    const [position] = matches.match(i).locate({ limit: 1 });
    for (let offset = starts[i]; offset < Math.min(ends[i], starts[i + 1] ?? readLength); offset++) {
      lengths[offset] = ends[i] - offset;
      positions[offset] = position + (offset - starts[i]);
    }
  }
  return { lengths, positions };
}
