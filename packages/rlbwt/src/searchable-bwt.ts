import type { BwtMatch, BwtRuns, LongestMatch, RowToehold, Symbols, Text, Toehold } from '@refrain/core';

export type { BwtMatch, LongestMatch, Toehold };

/** Another name for `RowToehold` of `@refrain/core`. */
export interface Foothold extends RowToehold {}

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
