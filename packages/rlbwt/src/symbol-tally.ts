import type { Alphabet, Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import { inconsistent, SENTINEL_HEAD } from './coded-runs.js';

/** Distinct symbols in ascending order, and how often each occurs. */
export interface SymbolTally {
  readonly symbols: Uint32Array;
  readonly counts: Integers;
}

/** Runs, or pieces of runs, from top to bottom. */
interface Pieces {
  head(piece: number): number;
  start(piece: number): number;
}

/** The symbols in the rows [start, end), of which the first lies in `firstPiece`. The sentinel is left out. */
export function tally(alphabet: Alphabet, pieces: Pieces, firstPiece: number, start: number, end: number): SymbolTally {
  const byHead = new Map<number, number>();
  for (let piece = firstPiece, row = start; row < end; piece++) {
    const head = pieces.head(piece);
    const next = Math.min(end, pieces.start(piece + 1));
    if (next <= row) throw inconsistent('rows');
    if (head !== SENTINEL_HEAD) byHead.set(head, (byHead.get(head) ?? 0) + next - row);
    row = next;
  }
  const heads = Uint32Array.from(byHead.keys()).sort();
  return {
    symbols: heads.map((head) => alphabet.symbolOf(head - 1)),
    counts: integerArray(heads.length, end - start).map((_, i) => byHead.get(heads[i]) ?? 0),
  };
}
