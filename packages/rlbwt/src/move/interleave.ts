import { TRAIL_STEPS } from '../../assembly/layout.js';
import type { RowCursor } from './cursor.js';
import { type Lanes, LOW, ROW } from './lanes.js';

/** A cursor, and the array that it has filled up to `done`. */
export interface Walk {
  readonly cursor: RowCursor;
  readonly positions: Uint32Array;
  done: number;
}

/** Completes `walks`, all in one table of at most 2^32 positions, side by side. */
export function interleave(lanes: Lanes, walks: Walk[]): void {
  const { places, trails } = lanes;
  while (walks.length > 0) {
    const count = Math.min(lanes.width, walks.length);
    let steps = TRAIL_STEPS;
    for (let lane = 0; lane < count; lane++) {
      const { cursor, positions, done } = walks[lane];
      places[2 * lane + ROW] = cursor.row;
      places[2 * lane + LOW] = cursor.low;
      steps = Math.min(steps, positions.length - done);
    }
    lanes.walk(walks[0].cursor.table, count, steps);
    for (let lane = count - 1; lane >= 0; lane--) {
      const walk = walks[lane];
      walk.cursor.moveTo(places[2 * lane + ROW], places[2 * lane + LOW]);
      walk.positions.set(trails.subarray(lane * TRAIL_STEPS, lane * TRAIL_STEPS + steps), walk.done);
      walk.done += steps;
      if (walk.done < walk.positions.length) continue;
      walks[lane] = walks[walks.length - 1];
      walks.pop();
    }
  }
}
