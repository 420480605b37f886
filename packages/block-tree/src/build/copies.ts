import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import { Coverage } from './coverage.js';
import { BATCH_STEPS, type Cycle, type Steps } from './cycle.js';
import { candidatesOf, type Plan } from './plan.js';

/**
 * For each block that a level may need, its copy across a boundary: GNP's primary occurrence, and Kempa's shortcut.
 *
 * A window of cells that touches no boundary is a copy of the window one step earlier in the walk. So it is a copy of the
 * last window of its width that did touch one, and the walk need remember only that.
 */
export class Copies {
  /** Where each candidate's copy starts. */
  readonly origins: Integers;
  /** How many steps before the candidate the walk passed there. Empty where values do not drift. */
  readonly distances: Integers;
  private origin = 0;
  private originTime = 0;

  constructor(
    { source }: Cycle,
    readonly size: number,
    private readonly width: number,
    /** No candidate starts this far from a boundary. */
    private readonly reach: number,
    readonly candidates: Coverage,
  ) {
    this.origins = integerArray(candidates.count, source.length);
    this.distances = integerArray(source.drift === 0 ? 0 : candidates.count, source.length);
  }

  /**
   * Notes the candidates among the first `count` steps in `chosen`. Those that start a block stay in it, for the level
   * above to choose from; returns how many they are.
   */
  visit(steps: Steps, chosen: Int32Array, count: number): number {
    const { time, positions, behind, ahead } = steps;
    const { size, reach, candidates, origins, distances } = this;
    const aligned = keepMultiples(positions, size, chosen, count);
    let seen = 0;
    for (let k = 0; k < aligned; k++) {
      const i = chosen[k];
      const candidate = behind[i] < reach || ahead[i] < reach ? candidates.indexOf(positions[i] / size) : -1;
      if (candidate < 0) continue;
      this.catchUp(steps, seen, i + 1);
      seen = i + 1;
      origins[candidate] = this.origin;
      if (distances.length > 0) distances[candidate] = time + i - this.originTime;
    }
    this.catchUp(steps, seen, steps.count);
    return aligned;
  }

  /** Finds the last window among the steps in [start, end) that touches a boundary, if there is one. */
  private catchUp({ time, positions, behind, ahead }: Steps, start: number, end: number): void {
    const { width } = this;
    let i = end - 1;
    while (i >= start && behind[i] > 0 && ahead[i] >= width) i--;
    if (i < start) return;
    this.origin = positions[i];
    this.originTime = time + i;
  }
}

/** Keeps those of the first `count` steps in `chosen` whose position is a multiple of `size`, with no branch. */
function keepMultiples(positions: Float64Array, size: number, chosen: Int32Array, count: number): number {
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const position = positions[chosen[k]];
    chosen[kept] = chosen[k];
    kept += +(Math.floor(position / size) * size === position);
  }
  return kept;
}

/** The copies of all levels, in one walk. */
export function findCopies(cycle: Cycle, boundaries: Coverage, { sizes, overhang }: Plan): Copies[] {
  const { length } = cycle.source;
  const levels = sizes.map((size, depth) => {
    const width = size + overhang;
    if (depth === 0) return new Copies(cycle, size, width, length + 1, Coverage.all(Math.ceil(length / size)));
    const parentSize = sizes[depth - 1];
    return new Copies(cycle, size, width, parentSize + width, candidatesOf(boundaries, size, parentSize, overhang));
  });
  if (levels.length === 0) return levels;
  const everyStep = new Int32Array(BATCH_STEPS).map((_, i) => i);
  const chosen = new Int32Array(BATCH_STEPS);
  cycle.walk('finding copies of blocks', (steps) => {
    chosen.set(everyStep);
    for (let depth = levels.length - 1, { count } = steps; depth >= 0; depth--) {
      count = levels[depth].visit(steps, chosen, count);
    }
  });
  return levels;
}
