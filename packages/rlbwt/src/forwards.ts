// Steps of Ψ on the tables of LF. They suit a few symbols here and there; for many, a `PsiTable` repays its building.
import type { Alphabet, Symbols } from '@refrain/core';
import { lowerBound, symbolArray } from '@refrain/core/internal';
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

/** The last index in [low, high] at which `holds`, which it does at `low`, and at none after one where it fails. */
function lastThat(low: number, high: number, holds: (index: number) => boolean): number {
  let [found, bound] = [low, high];
  while (found < bound) {
    const middle = bound - ((bound - found) >>> 1);
    if (holds(middle)) found = middle;
    else bound = middle - 1;
  }
  return found;
}

/** LF keeps the order of heads, and of the phrases of one head. So two binary searches invert it. Not for row 0. */
export function psiBySearch({ alphabet, lf, heads }: Phrases, row: number): Forward {
  const imageOf = (phrase: number) => new RowCursor(lf, phrase, lf.lowStart(phrase)).step();
  const head = lastThat(1, alphabet.size, (other) => imageOf(heads.first(other)) <= row);
  const nextWithHead = (phrase: number) => (heads.get(phrase) === head ? phrase : heads.next(head, phrase));
  const phrase = lastThat(heads.first(head), heads.last(head), (other) => imageOf(nextWithHead(other)) <= row);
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
