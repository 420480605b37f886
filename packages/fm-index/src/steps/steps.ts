import type { Symbols } from '@refrain/core';
import type { FirstColumn } from './first-column.js';

/** The moves between the rows of an index. Arguments are not checked, here or in any other part. */
export interface Steps {
  readonly first: FirstColumn;
  /** The length of the contexts. */
  readonly order: number;
  /** Ψ: the row of the suffix that is one symbol shorter. Row 0 has none. */
  psi(row: number): number;
  /** Replaces the range in `rows` by the rows of those of its suffixes that follow `code`, with that code in front. */
  backward(code: number, rows: Uint32Array): void;
  /** The code before the suffix in `row`, or −1 for the whole text. Ψ alone does not give it. */
  codeBefore?(row: number): number;
}

export interface Lf {
  /** The row of the suffix that is one symbol longer. That of the whole text has none. */
  lf(row: number): number;
}

/** Steps that take a whole pattern, or all the symbols of a range, in one loop. */
export interface RangeSteps extends Steps, Lf {
  /** Finds the rows whose suffixes start with `pattern`. */
  find(pattern: Symbols, rows: Uint32Array): void;
  /** Appends to `ranges`, which has `filled` entries, where LF takes [start, end): a pair for each code. Gives its new fill. */
  split(start: number, end: number, ranges: Int32Array, filled: number): number;
}

export function takesRanges(steps: Steps): steps is RangeSteps {
  return 'split' in steps;
}
