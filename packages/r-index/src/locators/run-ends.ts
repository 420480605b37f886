import type { Integers, RunSamples } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';

/** The cells in the first and the last row of each run, collected border by border. */
export class RunEnds implements RunSamples {
  readonly firstPositions: Integers;
  readonly lastPositions: Integers;

  constructor(runs: number, rows: number) {
    this.firstPositions = integerArray(runs, rows - 1);
    this.lastPositions = integerArray(runs, rows - 1);
  }

  /** Notes the cell in the first row of `run`, and the one above it. The last row counts as above row 0. */
  set(run: number, above: number, first: number): void {
    this.lastPositions[(run === 0 ? this.lastPositions.length : run) - 1] = above;
    this.firstPositions[run] = first;
  }
}
