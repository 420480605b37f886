import type { Alphabet, Extension, IndexBwt, Range, SymbolTally } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import { inconsistent, SENTINEL_HEAD } from './coded-runs.js';

export type { SymbolTally };

/** `IndexBwt#extend`, by the symbols' counts. */
export function extendByTally(bwt: IndexBwt, rows: Range, symbol: number): Extension {
  const smallerIn = ({ symbols, counts }: SymbolTally, all: number) =>
    symbols.reduce((sum, other, i) => (other < symbol ? sum : sum - counts[i]), all);
  const smaller = smallerIn(bwt.tally(rows.start, rows.end), rows.end - rows.start);
  const first = smallerIn(bwt.symbolCounts(), bwt.length);
  const [start, end] = [first + bwt.rank(symbol, rows.start), first + bwt.rank(symbol, rows.end)];
  return start < end ? { start, end, smaller } : { start: 0, end: 0, smaller };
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
