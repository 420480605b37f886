import type { BuildControl, BwtRuns, Integers, MemoryControl } from '@refrain/core';
import { bitLength, checkInteger, report, withinMemory } from '@refrain/core/toolkit';
import { codeRuns } from '../coded-runs.js';
import { composeRuns } from './compose.js';
import { type NamedRuns, oneRuns } from './named-runs.js';

/** The maximal ranges of rows that the same τ symbols precede, with the text and its sentinel read as a circle. */
export interface TauRuns {
  /** The number of rows. */
  readonly length: number;
  /** The first row of each τ-run. */
  readonly starts: Integers;
  /** Where τ steps of LF take that row. The rest of the τ-run follows it. */
  readonly images: Integers;
  /** The rank of each τ-run's symbols among the distinct strings of τ symbols. The sentinel is the smallest symbol. */
  readonly names: Uint32Array;
}

/**
 * The τ-runs of each of `texts`, given as 1-runs, by repeated squaring. Names that compared across the texts still do.
 * For LF^τ in O(1) time, pass a result to `MoveTable.from`.
 */
export function raiseRuns(texts: readonly NamedRuns[], tau: number, control: BuildControl = {}): readonly NamedRuns[] {
  let power = texts;
  for (let bit = bitLength(tau) - 2; bit >= 0; bit--) {
    report(control, 'naming τ-runs', Math.floor(tau / 2 ** (bit + 1)), tau);
    power = composeRuns(power, power);
    if (Math.floor(tau / 2 ** bit) % 2 === 1) power = composeRuns(power, texts);
  }
  return power;
}

/**
 * The at most rτ τ-runs of a BWT, their names, and LF^τ (Kempa §3.3), in O(rτ) time and words.
 *
 * @throws RangeError unless `runs` are maximal runs, with one sentinel among them.
 * @example
 * const { length, starts, images } = tauRuns(buildRuns('banana'), 2);
 * MoveTable.from(length, starts, images).get(0); // 5, the row of the text's last two symbols
 */
export function tauRuns(runs: BwtRuns, tau: number, control: MemoryControl = {}): TauRuns {
  checkInteger('tau', tau, 1);
  const need = { task: 'naming τ-runs', remedy: 'use a smaller τ' };
  const [{ length, starts, images, names }] = withinMemory(control, need, () =>
    raiseRuns([oneRuns(codeRuns(runs))], tau, control),
  );
  return { length, starts, images, names };
}
