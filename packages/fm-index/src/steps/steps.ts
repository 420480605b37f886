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
}

export interface Lf {
  /** The row of the suffix that is one symbol longer. That of the whole text has none. */
  lf(row: number): number;
}
