// Starts the kernel's searches from the cells of the k-mer table, with no match made on the way.
import { FIRST, FIRST_PHRASE, LAST, LAST_PHRASE } from '../assembly/layout.js';
import type { KmerTable } from './kmer-table.js';
import { MATCH_CELLS, type MoveMatch, NO_MATCH, STEPS } from './move-match.js';
import type { SearchKernel } from './search-kernel.js';

export type MoveKmers = KmerTable<MoveMatch, Int32Array>;

/**
 * Where in the table's cells the match of the k-mer before `end` is; or −1. Filling an entry is a search of its own, so
 * no other may be set or held.
 */
export function entryBefore(table: MoveKmers, pattern: Uint8Array, end: number): number {
  const { kmers, cells } = table.shape;
  const entry = kmers.entryOf(pattern, 0, end);
  if (entry < 0) return -1;
  if (cells[MATCH_CELLS * entry + STEPS] === 0) table.reach(pattern, end - kmers.k, end);
  return MATCH_CELLS * entry;
}

/** Sets the search of `lane` to the match at `entry`. Gives false if that is empty. */
export function startFrom({ cells }: MoveKmers, entry: number, kernel: SearchKernel, lane: number): boolean {
  kernel.place(
    lane,
    cells[entry + FIRST_PHRASE],
    cells[entry + FIRST],
    cells[entry + LAST_PHRASE],
    cells[entry + LAST],
  );
  return cells[entry + STEPS] !== NO_MATCH;
}
