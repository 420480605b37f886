// What an index asks of its Burrows-Wheeler transform. A text of n symbols has n + 1 rows, row 0 being the empty suffix.
import type { EngineReport } from './engine.js';
import type { Integers, Range, Symbols, Text } from './interfaces.js';

/** A BWT as the plain list of its r maximal runs: the form in which it passes from one layer to the next. */
export interface BwtRuns {
  /** The symbol of each run, in the text's kind of array. The sentinel's entry is 0 and means nothing. */
  readonly symbols: Symbols;
  /** The length of each run. They add up to n + 1 rows. */
  readonly lengths: Integers;
  /** Which run is the sentinel's. */
  readonly sentinelRun: number;
}

/** Distinct symbols in ascending order, and how often each occurs. */
export interface SymbolTally {
  readonly symbols: Uint32Array;
  readonly counts: Integers;
}

/** One cell of the suffix array (GNP Lemma 2): it is the cell in the first row of `run`, minus `steps`. */
export interface Toehold {
  readonly run: number;
  readonly steps: number;
}

/** A toehold, and the row whose cell it gives. */
export interface RowToehold extends Toehold {
  readonly row: number;
}

/** The rows that a search has found. A toehold is worked out only when a locator asks for it. */
export interface FoundRows extends Range {
  /** The suffix array's cell in row `start`. It means nothing if there are no rows. */
  toehold(): Toehold;
  /**
   * Toeholds near some of the rows `start` + `spacing`, …, `start` + `count` · `spacing`, in their order. Those must be
   * among these rows. Each toehold lies within `distance` of its row, and takes up to `distance` steps of LF to find. A
   * locator can start further walks from them.
   */
  toeholdsEvery?(spacing: number, count: number, distance: number): RowToehold[];
}

/** The rows whose suffixes start with some string: [0, 0) if the text lacks it. */
export interface BwtMatch extends FoundRows {
  /** The match of `prefix` followed by this match's string. This match stays as it is. */
  prepend(prefix: Text): BwtMatch;
}

/** The match of as much of a string, from its end, as the text has. */
export interface LongestMatch extends BwtMatch {
  /** The index in the string of the last symbol that was prepended. */
  readonly stop: number;
  /** Prepends the symbols in [start, end), from the last on, for as long as the result occurs. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch;
}

/** The rows of a string with one more symbol before it: [0, 0) if the text lacks that. */
export interface Extension extends Range {
  /**
   * How many of the string's own rows hold a smaller symbol, or the sentinel. A bidirectional search moves the start of
   * its range in the BWT of the reversed text by this (Lam et al. 2009).
   */
  readonly smaller: number;
}

/** The part of an index that finds rows. */
export interface IndexBwt extends Partial<EngineReport> {
  /** The number of rows: one more than the length of the text. */
  readonly length: number;
  /** The number of runs, the sentinel's included. */
  readonly runs: number;
  /** The symbol before the suffix in `row`: −1 in the sentinel's row. */
  get(row: number): number;
  /** How often `symbol` occurs in the rows [0, row). */
  rank(symbol: number, row: number): number;
  /** The row of the suffix that is one symbol longer. The whole text leads to row 0. */
  lf(row: number): number;
  /** Replaces each of `rows` by its `lf`, where that is quicker than one after another. */
  lfMany?(rows: Float64Array): void;
  /** Ψ, the inverse of `lf`: the row of the suffix that is one symbol shorter. */
  psi(row: number): number;
  /** The symbols of the text, and how often each occurs. */
  symbolCounts(): SymbolTally;
  /** The symbols in the rows [start, end), without the sentinel. */
  tally(start: number, end: number): SymbolTally;
  /** One step of backward search from `rows`, with the count of the smaller symbols in them. */
  extend(rows: Range, symbol: number): Extension;
  /** Backward search: the rows whose suffixes start with `pattern`. */
  search(pattern: Text): BwtMatch;
  /** The match of the longest suffix of the symbols in [start, end) that the text has. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch;
  /** How often `pattern` occurs, where that is quicker than `search`. */
  count?(pattern: Text): number;
  /** `count` for each of `patterns`, where that is quicker than one after another. */
  countMany?(patterns: readonly Text[]): Integers;
  /**
   * The `length` symbols of the text that end `skip` symbols before the suffix in `row`, in `skip + length` steps.
   * @throws RangeError if the text has fewer symbols before that suffix.
   */
  extractBefore(row: number, length: number, skip?: number): Symbols;
  /** `extractBefore(row, length)` for each of `rows`, in one array, where that is quicker than one after another. */
  extractBlocks?(rows: ArrayLike<number>, length: number): Symbols;
  /** The first `length` symbols of the suffix in `row`, or all of a shorter one. */
  extractAfter(row: number, length: number): Symbols;
  toRuns(): BwtRuns;
  /**
   * Checks that the tables agree with the runs. Only stored bytes that were forged can fail.
   * @throws FormatError or RangeError if they do not.
   */
  verify(): void;
}
