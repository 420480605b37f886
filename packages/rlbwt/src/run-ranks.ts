import type { Alphabet, Sequence, SortedIntegers, Structure } from '@refrain/core';

/** The parts of a run-length FM-index, under the names of GNP §2.5 in brackets. */
export interface RunRanks {
  readonly alphabet: Alphabet;
  /** [L′] The head of each run. */
  readonly heads: Sequence & Structure;
  /** [E] The first row of each run; then the number of rows. */
  readonly starts: SortedIntegers & Structure;
  /** [D] Where LF takes each run, in ascending order, which is by head and then by row; then the number of rows. */
  readonly images: SortedIntegers & Structure;
  /** [C′] How many runs have a smaller head than each head; then all runs. */
  readonly runsBefore: Uint32Array;
}

/** The place in `images` of the first run of `head` at or after `run`. */
export function imageIndex({ heads, runsBefore }: RunRanks, head: number, run: number): number {
  return runsBefore[head] + heads.rank(head, run);
}
