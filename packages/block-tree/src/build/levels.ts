// Which levels a tree may have, before its blocks' copies are known.

import type { Integers } from '@refrain/core';
import { bitLength, integerArray } from '@refrain/core/toolkit';
import { Coverage } from './coverage.js';
import { BATCH_STEPS, type Cycle, type Steps } from './cycle.js';
import type { Source } from './sources.js';

interface Plan {
  /** The block size of each level, from the top. Each is a multiple of the next. */
  readonly sizes: readonly number[];
  /** How many cells longer than its block a copy is. */
  readonly overhang: number;
}

/** The bits that a distance is expected to take. */
const DISTANCE_BITS = 12;

/** The cells at which the images of the source's intervals start, and the last one. */
export function boundariesOf({ length, images }: Source): Coverage {
  const starts = integerArray(images.length + 1, length).fill(length - 1);
  starts.set(images);
  starts.sort();
  const ends = starts.map((start) => start + 1);
  return Coverage.union(starts, ends, length);
}

/** The blocks that copies from a level of `parentSize` may touch. Each copy lies across a boundary. */
function candidatesOf(boundaries: Coverage, size: number, parentSize: number, overhang: number): Coverage {
  return boundaries.widened(parentSize + overhang, parentSize).blocks(size);
}

/**
 * With leaf blocks of b cells, a boundary costs 2b cells, and 2τ pointers in each of log_τ(n/rb) levels. That is least
 * for b = τ/ln τ times the cells that a pointer is worth.
 */
function cheapestLeafSize({ starts, largest, drift }: Source, arity: number): number {
  const pointerBits = bitLength(starts.length * arity) + (drift === 0 ? 0 : DISTANCE_BITS);
  return Math.ceil((arity / Math.log(arity)) * (pointerBits / Math.max(1, bitLength(largest))));
}

/** Levels from the leaves up, for as long as one more on top makes fewer blocks. */
export function planLevels(source: Source, boundaries: Coverage, arity: number): Plan {
  const { length } = source;
  const sizes: number[] = [];
  for (let size = cheapestLeafSize(source, arity); size < length; size *= arity) {
    if (sizes.length > 0 && length / size + candidatesOf(boundaries, sizes[0], size, 0).count >= length / sizes[0])
      break;
    sizes.unshift(size);
  }
  // An overhang of one cell for each level pays for a descent, so a slice takes O(1) time a cell.
  return { sizes, overhang: sizes.length };
}

/**
 * For each block that a level may need, its copy across a boundary: GNP's primary occurrence, and Kempa's shortcut.
 *
 * A window of cells that touches no boundary is a copy of the window one step earlier in the walk. So it is a copy of the
 * last window of its width that did touch one, and the walk need remember only that.
 */
class Copies {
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
   * Records the copy of each candidate among the first `count` steps in `chosen`. It leaves in `chosen` only the steps
   * that start a block, since the level above needs no others, and returns their number.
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

/** The blocks of a level that some query reaches, in order. */
export interface PrunedLevel {
  readonly size: number;
  readonly blocks: Coverage;
  /** The first cell of each block that a query reaches, as an offset in the block, and where its copy is. */
  readonly offsets: Integers;
  readonly targets: Integers;
  readonly distances: Integers;
  /** The cells to which the level sends queries. */
  readonly reached: Coverage;
}

function pruneLevel(copies: Copies, { starts, ends }: Coverage, blocks: Coverage, length: number): PrunedLevel {
  const { size, candidates, origins } = copies;
  const offsets = integerArray(blocks.count, size);
  const targets = integerArray(blocks.count, length);
  const targetEnds = integerArray(blocks.count, length);
  const distances = integerArray(copies.distances.length > 0 ? blocks.count : 0, length);
  let kept = -1;
  for (let range = 0, previous = -1; range < starts.length; range++) {
    for (let block = Math.floor(starts[range] / size); block * size < ends[range]; previous = block++) {
      const candidate = candidates.indexOf(block);
      if (block !== previous) {
        offsets[++kept] = Math.max(0, starts[range] - block * size);
        targets[kept] = origins[candidate] + offsets[kept];
        if (distances.length > 0) distances[kept] = copies.distances[candidate];
      }
      targetEnds[kept] = origins[candidate] + Math.min(size, ends[range] - block * size);
    }
  }
  const reached = Coverage.union(targets.slice().sort(), targetEnds.sort(), length);
  return { size, blocks, offsets, targets, distances, reached };
}

/** Follows all queries from the top down, and keeps only the blocks, and the parts of blocks, that they reach. */
export function prune(levels: readonly Copies[], length: number): PrunedLevel[] {
  let reached = Coverage.all(length);
  return levels.map((copies) => {
    const level = pruneLevel(copies, reached, reached.blocks(copies.size), length);
    reached = level.reached;
    return level;
  });
}
