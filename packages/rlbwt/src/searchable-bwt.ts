import type { Range, Symbols, Text } from '@refrain/core';
import type { BwtRuns } from './runs.js';

/** One cell of the suffix array (GNP Lemma 2): it is the cell in the first row of `run`, minus `steps`. */
export interface Toehold {
  readonly run: number;
  readonly steps: number;
}

/** The rows whose suffixes start with some string: [0, 0) if the text lacks it. */
export interface BwtMatch extends Range {
  /** The match of `prefix` followed by this match's string. This match stays as it is. */
  prepend(prefix: Text): BwtMatch;
  /** The suffix array's cell in row `start`. It means nothing for an empty match. */
  toehold(): Toehold;
}

/** The match of as much of a string, from its end, as the text has. */
export interface LongestMatch extends BwtMatch {
  /** The index in the string of the last symbol that was prepended. */
  readonly stop: number;
  /** Prepends the symbols in [start, end), from the last on, for as long as the result occurs. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch;
}

/** A row, and its cell of the suffix array. */
export interface Foothold extends Toehold {
  readonly row: number;
}

/** What an index needs of a run-length BWT. */
export interface SearchableBwt {
  /** The number of rows: one more than the length of the text. */
  readonly length: number;
  /** The number of runs, the sentinel's included. */
  readonly runs: number;
  /** Backward search: the rows whose suffixes start with `pattern`. */
  search(pattern: Text): BwtMatch;
  /**
   * The `length` symbols of the text that end `skip` symbols before the suffix in `row`, in `skip + length` steps.
   * @throws RangeError if the text has fewer symbols before that suffix.
   */
  extractBefore(row: number, length: number, skip?: number): Symbols;
  /** A row within `distance` of `row` whose cell is known, if `distance` steps of LF find one. */
  footholdNear?(row: number, distance: number): Foothold | undefined;
  toRuns(): BwtRuns;
  /**
   * Checks, in O(r) queries, that the tables agree with the runs. Only stored bytes that were forged can fail.
   * @throws FormatError or RangeError if they do not.
   */
  verify(): void;
}

export function pastTextStart(row: number, steps: number): RangeError {
  return new RangeError(`the text has fewer than ${steps} symbols before the suffix in row ${row}`);
}
