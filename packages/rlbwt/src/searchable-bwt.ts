import type { Alphabet, IndexBwt, RowToehold, Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';

/** Another name for `RowToehold` of `@refrain/core`. */
export interface Foothold extends RowToehold {}

/** The part of `IndexBwt` that exact search and extraction need. */
export interface SearchableBwt
  extends Pick<IndexBwt, 'length' | 'runs' | 'search' | 'extractBefore' | 'toRuns' | 'verify'> {
  /** A toehold within `distance` of `row`, if `distance` steps of LF find one. */
  footholdNear?(row: number, distance: number): Foothold | undefined;
}

/** A step of Ψ: the head that a suffix starts with, and the row of the rest of it. */
export interface Forward {
  readonly head: number;
  readonly row: number;
}

/** The first `length` symbols of the suffix in `row`, or all of a shorter one. */
export function readForwards(alphabet: Alphabet, row: number, length: number, psi: (row: number) => Forward): Symbols {
  const symbols = symbolArray(length, alphabet.bytesPerSymbol);
  let read = 0;
  for (let at = row; read < length && at !== 0; read++) {
    const next = psi(at);
    symbols[read] = alphabet.symbolOf(next.head - 1);
    at = next.row;
  }
  return read < length ? symbols.slice(0, read) : symbols;
}

export function pastTextStart(row: number, steps: number): RangeError {
  return new RangeError(`the text has fewer than ${steps} symbols before the suffix in row ${row}`);
}
