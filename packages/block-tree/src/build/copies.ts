import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/internal';
import { Coverage } from './coverage.js';
import type { Cycle, Steps } from './cycle.js';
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

  visit({ time, count, positions, behind, ahead }: Steps): void {
    const { size, width, reach, candidates, origins, distances } = this;
    let { origin, originTime } = this;
    for (let i = 0; i < count; i++) {
      if (behind[i] === 0 || ahead[i] < width) {
        origin = positions[i];
        originTime = time + i;
      }
      const block = Math.floor(positions[i] / size);
      if (block * size !== positions[i] || (behind[i] >= reach && ahead[i] >= reach)) continue;
      const candidate = candidates.indexOf(block);
      if (candidate < 0) continue;
      origins[candidate] = origin;
      if (distances.length > 0) distances[candidate] = time + i - originTime;
    }
    this.origin = origin;
    this.originTime = originTime;
  }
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
  if (levels.length > 0) {
    cycle.walk('finding copies of blocks', (steps) => {
      for (const level of levels) level.visit(steps);
    });
  }
  return levels;
}
