import { type Integers, Structure, type Text } from '@refrain/core';
import { checkArray, integerArray } from '@refrain/core/toolkit';
import { type ApproximateMatch, type ApproximateOptions, searchApproximately } from './approximate.js';
import type { ChunkOptions, Match, SearchIndex } from './match.js';
import {
  type MatchingStatistics,
  type MaximalMatches,
  type MaximalMatchOptions,
  matchingStatistics,
  maximalMatches,
} from './maximal-matches.js';

/** A base for indexes. A subclass gives `length` and `search`, and gets the searches of this package as methods. */
export abstract class SearchableIndex extends Structure implements SearchIndex {
  /** The length of the text. */
  abstract readonly length: number;

  /** The match of `pattern`, which can be extended to the left. */
  abstract search(pattern: Text): Match;

  /** How often `pattern` occurs, overlaps included. */
  count(pattern: Text): number {
    return this.search(pattern).count;
  }

  /** `count` for each of `patterns`, one after another. */
  countMany(patterns: readonly Text[]): Integers {
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length + 1);
    for (let i = 0; i < patterns.length; i++) counts[i] = this.count(patterns[i]);
    return counts;
  }

  /** Where `pattern` starts, in pieces, each in an array of its own. */
  locateChunks(pattern: Text, options?: ChunkOptions): IterableIterator<Integers> {
    return this.search(pattern).locateChunks(options);
  }

  /** The super-maximal exact matches of `read`: the parts of it that the text has, and that lie within no longer one. */
  maximalMatches(read: Text, options?: MaximalMatchOptions): MaximalMatches {
    return maximalMatches(this, read, options);
  }

  /** For each offset of `read`, the length of the longest match that starts there, and a position of it in the text. */
  matchingStatistics(read: Text): MatchingStatistics {
    return matchingStatistics(this, read);
  }

  /** The strings of the text that differ from `pattern` in at most `mismatches` places, each once, in no order. */
  searchApproximately(pattern: Text, options: ApproximateOptions): IterableIterator<ApproximateMatch> {
    return searchApproximately(this, pattern, options);
  }
}
