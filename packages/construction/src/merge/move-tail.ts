import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import {
  IntervalStepper,
  inverseOf,
  type NamedRuns,
  NameSearch,
  namedRuns,
  notABwt,
  SENTINEL_HEAD,
} from '@refrain/rlbwt/toolkit';
import { DynamicBwt } from '../online/dynamic-bwt.js';
import { type Pieces, UNKNOWN } from './pieces.js';

const STEPS_PER_REPORT = 2 ** 18;

/** The cost of moving one suffix to the later BWT, relative to that of interleaving and sampling one. */
const MOVE_COST = 1.5;

/**
 * Takes the rows of the suffixes after the pivot out of `pieces`, the first text's, and gives the BWT of the merged text
 * from the pivot on, with names for symbols. Some pieces may be left empty.
 *
 * The pivot is the start of the shortest suffix that occurs only once in the first text. That suffix and the longer ones
 * differ from each other before the text ends, so they keep their order whatever follows. If they are so few that
 * moving them is cheaper than interleaving, they are moved too, and the pivot is 0.
 */
export function moveTail(pieces: Pieces, second: NamedRuns, control: BuildControl): { pivot: number; later: BwtRuns } {
  const first = namedRuns(pieces.names, pieces.lengths);
  const lf = new IntervalStepper(first);
  const search = new NameSearch(inverseOf(first));
  const later = DynamicBwt.from(second);
  let pivot = first.length - 1;
  // The rows [row, end) start with the suffix in `row`.
  for (let row = 0, end = first.length, moved = 0; pivot > 0; pivot--, moved++) {
    const movesAll = pivot * MOVE_COST < later.length;
    if (!movesAll && end - row === 1) break;
    if (moved % STEPS_PER_REPORT === 0) report(control, 'moving suffixes', moved);
    const piece = lf.runOf(row);
    const name = first.names[piece];
    if (name === SENTINEL_HEAD) throw notABwt();
    pieces.lengths[piece]--;
    later.prepend(name);
    row = lf.step(piece, row);
    if (!movesAll) end = search.prepend(name, end);
  }
  for (const positions of [pieces.firstPositions, pieces.lastPositions]) {
    for (let piece = 0; piece < positions.length; piece++) if (positions[piece] > pivot) positions[piece] = UNKNOWN;
  }
  return { pivot, later: later.toRuns(Uint32Array.BYTES_PER_ELEMENT) };
}
