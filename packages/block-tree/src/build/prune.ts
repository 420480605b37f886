import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';
import type { Copies } from './copies.js';
import { Coverage } from './coverage.js';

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
