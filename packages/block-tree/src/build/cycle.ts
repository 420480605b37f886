import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import type { MoveCursor, MoveTable } from '@refrain/rlbwt';
import { endOf, notABwt, steppingTable } from '@refrain/rlbwt/toolkit';
import type { Source } from './sources.js';

export const BATCH_STEPS = 2 ** 10;
const STEPS_PER_REPORT = 2 ** 20;

/** Consecutive steps of a walk. A "boundary" is the start of an interval's image, or the end of the array. */
export class Steps {
  /** How many steps came before these. */
  time = 0;
  count = 0;
  readonly positions = new Float64Array(BATCH_STEPS);
  readonly values = new Float64Array(BATCH_STEPS);
  /** How far each position is from the last boundary at or before it. */
  readonly behind = new Float64Array(BATCH_STEPS);
  /** How far it is to the next boundary. */
  readonly ahead = new Float64Array(BATCH_STEPS);
}

/** Visits every cell of a source once, in the order of its permutation: O(n) time and O(r) words (GNP §8.6). */
export class Cycle {
  private readonly table: MoveTable;
  private readonly sourceIntervals: Uint32Array;
  private readonly intervals = new Int32Array(BATCH_STEPS);

  constructor(
    readonly source: Source,
    private readonly control: BuildControl,
  ) {
    this.table = steppingTable(source);
    this.sourceIntervals = this.table.sources(source.starts);
  }

  /**
   * Hands all steps to `visit`, in batches that it must not keep. The first is at a boundary.
   * @throws InputError (`NOT_A_BWT`) if the permutation has several cycles.
   */
  walk(phase: string, visit: (steps: Steps) => void): void {
    const { length } = this.source;
    const steps = new Steps();
    const cursor = length > 0 ? this.table.cursor(0, 0) : undefined;
    for (; cursor && steps.time < length; steps.time += steps.count) {
      if (steps.time % STEPS_PER_REPORT === 0) report(this.control, phase, steps.time, length);
      steps.count = Math.min(BATCH_STEPS, length - steps.time);
      this.follow(cursor);
      this.describe(steps);
      visit(steps);
    }
  }

  /**
   * Records the table's intervals that one batch visits. Each load waits for the one before, so this loop does nothing
   * else.
   */
  private follow(cursor: MoveCursor): void {
    const { intervals } = this;
    for (let i = 0; i < intervals.length; i++, cursor.step()) intervals[i] = cursor.row;
  }

  /** Computes the steps from `intervals`, starting from the last step of the previous batch. */
  private describe({ time, count, positions, values, behind, ahead }: Steps): void {
    const { source, intervals, sourceIntervals } = this;
    const { starts, images, imageValues, drift } = source;
    let position = positions[BATCH_STEPS - 1];
    let value = values[BATCH_STEPS - 1];
    for (let i = 0; i < count; i++) {
      if (position === 0 && time + i > 0) throw notABwt();
      const interval = sourceIntervals[intervals[i]];
      const offset = position - starts[interval];
      behind[i] = offset;
      ahead[i] = endOf(source, interval) - position;
      position = images[interval] + offset;
      value = offset === 0 ? imageValues[interval] : value + drift;
      positions[i] = position;
      values[i] = value;
    }
  }
}
