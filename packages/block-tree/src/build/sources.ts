// The four arrays, each described in O(r) words by the permutation that copies it onto itself.
import { RunLengthPlcp } from '@refrain/construction';
import type { BuildControl, Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { type CodedRuns, checkedSamples, codeRuns, type Intervals, phiIntervals } from '@refrain/rlbwt/toolkit';
import type { Drift } from '../tree.js';

/**
 * An array A, and a cyclic permutation π of its cells that moves r intervals whole. Wherever i is not the first of its
 * interval, A[π(i)] = A[i] + `drift`.
 */
export interface Source extends Intervals {
  readonly drift: Drift;
  /** A[π(i)] for the first i of each interval. */
  readonly imageValues: Integers;
  /** No cell is larger. */
  readonly largest: number;
}

/** Checked runs with their samples. */
export interface Transform {
  readonly coded: CodedRuns;
  readonly samples: SampledRuns;
}

export function transformOf(runs: BwtRuns | SampledRuns, control: BuildControl): Transform {
  const coded = codeRuns(runs);
  return { coded, samples: checkedSamples(runs, coded.length, control) };
}

/** An array by row, which LF copies. `valueAt` gives the cell in the row of the suffix at a position. */
function alongLf({ coded, samples }: Transform, valueAt: (position: number) => number) {
  const { length, starts, images } = coded;
  const imageValues = integerArray(starts.length, length).map((_, run) => {
    const position = samples.firstPositions[run];
    return valueAt(position === 0 ? length - 1 : position - 1);
  });
  return { length, starts, images, imageValues };
}

/** An array by position, which φ copies. `valueAtEnd` gives the cell of the suffix in the last row of a run. */
function alongPhi({ coded: { length }, samples }: Transform, valueAtEnd: (run: number) => number) {
  const { starts, images, imageRuns } = phiIntervals(samples, length, -1);
  return { length, starts, images, imageValues: starts.map((_, interval) => valueAtEnd(imageRuns[interval])) };
}

/** The code of the symbol before each of the n + 1 positions; the first is 0 and means nothing (GNP Lemma 20). */
export function textSource(transform: Transform): Source {
  const { heads, alphabet } = transform.coded;
  const largest = Math.max(0, alphabet.size - 1);
  return { ...alongPhi(transform, (run) => Math.max(0, heads[run] - 1)), drift: 0, largest };
}

/** GNP Lemma 12. */
export function suffixArraySource(transform: Transform): Source {
  return { ...alongLf(transform, (position) => position), drift: -1, largest: transform.coded.length - 1 };
}

/** GNP Lemma 14. */
export function inverseSource(transform: Transform): Source {
  const { length, starts } = transform.coded;
  const lastRow = (run: number) => starts[run] + transform.samples.lengths[run] - 1;
  return { ...alongPhi(transform, lastRow), drift: -1, largest: length - 1 };
}

/** Two neighbouring rows of one run share one symbol more after LF (GNP Lemma 5). */
export function lcpSource(transform: Transform, control: BuildControl): Source {
  const plcp = RunLengthPlcp.fromRuns(transform.samples, control);
  const valueAt = (position: number) => (position < plcp.length ? plcp.get(position) : 0);
  let largest = 0;
  for (const position of transform.samples.firstPositions) largest = Math.max(largest, valueAt(position));
  return { ...alongLf(transform, valueAt), drift: 1, largest };
}
