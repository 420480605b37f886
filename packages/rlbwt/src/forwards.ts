// Steps of Ψ on the tables of LF. They suit a few symbols here and there; for many, a `PsiTable` repays its building.
import type { Alphabet, Symbols } from '@refrain/core';
import { firstWhere, lowerBound, symbolArray } from '@refrain/core/toolkit';
import { RowCursor } from './move/cursor.js';
import type { Phrases } from './phrases.js';
import type { RunRanks } from './run-ranks.js';

/** The head that a suffix starts with, and the row of the rest of it. */
interface Forward {
  readonly head: number;
  readonly row: number;
}

export function psiBySelect({ heads, starts, images, runsBefore }: RunRanks, row: number): Forward {
  const image = images.predecessor(row);
  const head = lowerBound(runsBefore, image + 1) - 1;
  return { head, row: starts.get(heads.select(head, image - runsBefore[head])) + (row - images.get(image)) };
}

/** LF keeps the order of heads, and of the phrases of one head. So two binary searches invert it. Not for row 0. */
export function psiBySearch({ alphabet, lf, heads }: Phrases, row: number): Forward {
  const imageOf = (phrase: number) => new RowCursor(lf, phrase, lf.lowStart(phrase)).step();
  const head = firstWhere(2, alphabet.size + 1, (other) => imageOf(heads.first(other)) > row) - 1;
  const nextWithHead = (phrase: number) => (heads.get(phrase) === head ? phrase : heads.next(head, phrase));
  const isBeyond = (phrase: number) => imageOf(nextWithHead(phrase)) > row;
  const phrase = firstWhere(heads.first(head) + 1, heads.last(head) + 1, isBeyond) - 1;
  return { head, row: lf.start(phrase) + (row - imageOf(phrase)) };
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
