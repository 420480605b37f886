import { LOWS_AT, ROWS_AT, TRAIL_STEPS } from '../../assembly/layout.js';
import type { RowCursor } from './cursor.js';
import type { Lanes } from './lanes.js';

/** A cursor, and the array that it has filled up to `done`. */
export interface Walk {
  readonly cursor: RowCursor;
  readonly positions: Uint32Array;
  done: number;
}

/** Completes `walks`, all in one table of at most 2^32 positions, side by side. */
export function interleave(lanes: Lanes, walks: Walk[]): void {
  const { places } = lanes;
  while (walks.length > 0) {
    const count = Math.min(lanes.width, walks.length);
    let steps = TRAIL_STEPS;
    for (let lane = 0; lane < count; lane++) {
      const { cursor, positions, done } = walks[lane];
      places[ROWS_AT + lane] = cursor.row;
      places[LOWS_AT + lane] = cursor.low;
      steps = Math.min(steps, positions.length - done);
    }
    lanes.walk(count, steps, LOWS_AT);
    for (let lane = count - 1; lane >= 0; lane--) {
      const walk = walks[lane];
      walk.cursor.moveTo(places[ROWS_AT + lane], places[LOWS_AT + lane]);
      walk.positions.set(lanes.trail(lane, steps), walk.done);
      walk.done += steps;
      if (walk.done < walk.positions.length) continue;
      walks[lane] = walks[walks.length - 1];
      walks.pop();
    }
  }
}
