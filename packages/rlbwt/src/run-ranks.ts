import { EliasFano } from '@refrain/bitvectors';
import type { Alphabet, Sequence, SortedIntegers, Structure } from '@refrain/core';
import { WaveletMatrix } from '@refrain/wavelet';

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

// The default parts answer two questions in one query, where a caller's own take two. The answers come in these pairs,
// each of which holds until the next call that gives it.
const RUN_AND_START = /* @__PURE__ */ new Float64Array(2);
const HEAD_AND_RANK = /* @__PURE__ */ new Uint32Array(2);

/** The run that holds `row`, and its first row. */
export function runAndStart({ starts }: RunRanks, row: number): Float64Array {
  if (starts instanceof EliasFano) return starts.predecessorAndValue(row, RUN_AND_START);
  RUN_AND_START[0] = starts.predecessor(row);
  RUN_AND_START[1] = starts.get(RUN_AND_START[0]);
  return RUN_AND_START;
}

/** The head of `run`, and how many runs before it have that head. */
export function headAndRank({ heads }: RunRanks, run: number): Uint32Array {
  if (heads instanceof WaveletMatrix) return heads.getAndRank(run, HEAD_AND_RANK);
  HEAD_AND_RANK[0] = heads.get(run);
  HEAD_AND_RANK[1] = heads.rank(HEAD_AND_RANK[0], run);
  return HEAD_AND_RANK;
}

/** 1 if `run` has `head` and else 0, and how many runs before it have `head`. */
export function matchAndRank({ heads }: RunRanks, head: number, run: number): Uint32Array {
  if (heads instanceof WaveletMatrix) return heads.matchAndRank(head, run, HEAD_AND_RANK);
  HEAD_AND_RANK[0] = Number(heads.get(run) === head);
  HEAD_AND_RANK[1] = heads.rank(head, run);
  return HEAD_AND_RANK;
}
