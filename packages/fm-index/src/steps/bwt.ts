import { type RankedSequence, Structure } from '@refrain/core';
import type { QuadView } from '@refrain/wavelet';
import type { FirstColumn } from './first-column.js';
import type { Lf, Steps } from './steps.js';

/** Carries the two results of a query on the sequence. They are read at once. */
export const PAIR = /* @__PURE__ */ new Uint32Array(2);

export type StoredSequence = RankedSequence & Structure & { view?(): QuadView | undefined };

/**
 * A Burrows-Wheeler transform in a sequence that leaves out the sentinel.
 *
 * A cell is the occurrences of one code in one context. Cells are numbered by code, then by context, so LF takes each
 * to a range of rows, and those ranges follow each other.
 */
export abstract class Bwt extends Structure implements Steps, Lf {
  abstract readonly order: number;
  abstract readonly cells: number;

  constructor(
    readonly first: FirstColumn,
    readonly sequence: StoredSequence,
    protected readonly sentinelRow: number,
  ) {
    super();
  }

  abstract lf(row: number): number;
  abstract psi(row: number): number;
  abstract backward(code: number, rows: Uint32Array): void;
  /** The cell of the symbol in `row`, by one access. */
  abstract cellAt(row: number): number;
  /** The first cell of `code` in the context of `row` or after it. If there is none, the next cell or `cells`. */
  abstract cellFrom(code: number, row: number): number;
  /** Where LF takes the first occurrence in `cell`. For `cells` it is the number of rows. */
  abstract target(cell: number): number;
  /** The value that stands for `cell` in the sequence. */
  abstract standIn(cell: number): number;

  codeBefore(row: number): number {
    return row === this.sentinelRow ? -1 : this.first.codeAt(this.lf(row));
  }

  /** How many symbols lie in the rows before `row`. */
  protected placeOf(row: number): number {
    return (row + ((this.sentinelRow - row) >> 31)) | 0;
  }

  protected rowAt(place: number): number {
    return (place - ((this.sentinelRow - 1 - place) >> 31)) | 0;
  }
}
