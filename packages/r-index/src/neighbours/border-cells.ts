import type { Integers } from '@refrain/core';
import { checkLimit, integerArray } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import type { SampledRuns } from '@refrain/rlbwt';
import { type Intervals, phiIntervals } from '@refrain/rlbwt/toolkit';

/** The cells of the suffix array in the first and the last `span` rows of each run: W of GNP Lemma 4. */
export interface BorderCells {
  readonly rows: number;
  readonly cells: Integers;
  /** The places in `cells` of the first rows of each run, and of the last. A short run's rows are in both. */
  readonly firsts: Uint32Array;
  readonly lasts: Uint32Array;
}

const MAX_CELLS = 2 ** 31 - 1;

/** The permutation of `intervals`, by predecessor search. */
function stepper({ starts, images }: Intervals): (position: number) => number {
  const set = PredecessorSet.from(starts, { method: 'b-tree' });
  return (position) => {
    const interval = set.predecessor(position);
    return images[interval] + (position - starts[interval]);
  };
}

/** Spreads out from the samples by φ and φ⁻¹, in O(r · span) searches. */
export function borderCells(samples: SampledRuns, span: number): BorderCells {
  const { lengths, firstPositions, lastPositions } = samples;
  let rows = 0;
  let count = 0;
  let countAtOneEnd = 0;
  for (const length of lengths) {
    rows += length;
    count += Math.min(length, 2 * span);
    countAtOneEnd += Math.min(length, span);
  }
  checkLimit('the number of cells near the borders of runs', count, MAX_CELLS);
  const down = stepper(phiIntervals(samples, rows, 1));
  const up = stepper(phiIntervals(samples, rows, -1));
  const cells = integerArray(count, rows);
  const firsts = new Uint32Array(countAtOneEnd);
  const lasts = new Uint32Array(countAtOneEnd);
  for (let run = 0, start = 0, listed = 0; run < lengths.length; run++) {
    const end = start + Math.min(lengths[run], 2 * span);
    const middle = start + ((end - start) >>> 1);
    cells[start] = firstPositions[run];
    cells[end - 1] = lastPositions[run];
    for (let at = start + 1; at < middle; at++) cells[at] = down(cells[at - 1]);
    for (let at = end - 2; at >= middle; at--) cells[at] = up(cells[at + 1]);
    for (let i = 0; i < Math.min(lengths[run], span); i++, listed++) {
      firsts[listed] = start + i;
      lasts[listed] = end - 1 - i;
    }
    start = end;
  }
  return { rows, cells, firsts, lasts };
}
