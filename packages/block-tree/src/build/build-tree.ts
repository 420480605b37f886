import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import { type BuildControl, PackedArray, type Text } from '@refrain/core';
import { bitLength, checkInteger, integerArray, symbolArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { type Level, Tree } from '../tree.js';
import { Coverage } from './coverage.js';
import { Cycle } from './cycle.js';
import { boundariesOf, findCopies, type PrunedLevel, planLevels, prune } from './levels.js';
import type { Source } from './sources.js';

export interface BlockTreeOptions extends BuildControl {
  /**
   * Kempa's τ: how many times smaller the blocks of each level are than those above. An integer from 2, which is the
   * tree of Gagie, Navarro and Prezza; the default is 4. A larger one makes fewer levels, and larger ones.
   */
  readonly arity?: number;
}

const DEFAULT_ARITY = 4;

/** The fixed size of a level, apart from its pointers. */
const LEVEL_BITS = 192;

/** @throws RangeError or TypeError unless the arity, if given, is valid. */
export function arityOf({ arity = DEFAULT_ARITY }: BlockTreeOptions): number {
  checkInteger('arity', arity, 2);
  return arity;
}

/** Making the runs may take minutes, so a bad arity is refused first. */
export function runsOfText(text: Text, options: BlockTreeOptions & ConstructionOptions): BwtRuns | SampledRuns {
  arityOf(options);
  return buildRuns(text, options);
}

/** The cells that a tree stores if it ends after `levels`. */
function leavesUnder(levels: readonly PrunedLevel[], overhang: number, length: number): Coverage {
  return levels.at(-1)?.reached.widened(0, overhang) ?? Coverage.all(length);
}

/** How many of `levels` make the smallest tree: none, if plain cells are smaller than any. */
function cheapestDepth(levels: readonly PrunedLevel[], overhang: number, { length, largest }: Source): number {
  // A cell counts as at least 1 bit. Otherwise a text of one letter would be stored plainly, which needs n cells to
  // build.
  const cellBits = Math.max(1, bitLength(largest));
  const costs = [length * cellBits];
  let above = 0;
  for (const [depth, { size, blocks, distances }] of levels.entries()) {
    let farthest = 0;
    for (let block = 0; block < distances.length; block++) farthest = Math.max(farthest, distances[block]);
    const levelBits = (places: number) => LEVEL_BITS + blocks.count * (bitLength(places + size) + bitLength(farthest));
    const cells = leavesUnder(levels.slice(0, depth + 1), overhang, length).count;
    costs.push(above + levelBits(cells) + cells * cellBits);
    const next = levels[depth + 1];
    if (next) above += levelBits(next.blocks.count * next.size);
  }
  return costs.indexOf(Math.min(...costs));
}

/** Points a level's blocks at the level below, which holds the blocks `below` of `belowSize` cells each. */
function link({ size, offsets, targets, distances }: PrunedLevel, below: Coverage, belowSize: number): Level {
  const shortcuts = integerArray(targets.length, below.count * belowSize + size);
  for (let i = 0; i < shortcuts.length; i++) {
    const block = Math.floor(targets[i] / belowSize);
    shortcuts[i] = (below.indexOf(block) - block) * belowSize + targets[i] - offsets[i] + size;
  }
  return { size, shortcuts: PackedArray.from(shortcuts), distances: PackedArray.from(distances) };
}

/** The values of the cells `leaves`, none of which is `reach` or farther from a boundary, in one walk. */
function readLeaves(cycle: Cycle, leaves: Coverage, reach: number): PackedArray {
  const { largest } = cycle.source;
  const cells = largest < 2 ** 8 ? symbolArray(leaves.count, 1) : integerArray(leaves.count, largest);
  cycle.walk('reading leaves', ({ count, positions, values, behind, ahead }) => {
    for (let i = 0; i < count; i++) {
      if (behind[i] >= reach && ahead[i] >= reach) continue;
      const place = leaves.indexOf(positions[i]);
      if (place >= 0) cells[place] = values[i];
    }
  });
  return PackedArray.from(cells);
}

/** The tree that ends after `levels`. */
export function assemble(cycle: Cycle, levels: readonly PrunedLevel[], overhang: number): Tree {
  const { length, drift } = cycle.source;
  const leaves = leavesUnder(levels, overhang, length);
  const linked = levels.map((level, depth) => {
    const next = levels[depth + 1];
    return next ? link(level, next.blocks, next.size) : link(level, leaves, 1);
  });
  const cells = readLeaves(cycle, leaves, (levels.at(-1)?.size ?? length) + overhang);
  return new Tree(length, linked, cells, overhang, drift);
}

/** The smallest tree over `source`, in two walks and O(rτ log_τ(n/r)) words. */
export function buildTree(source: Source, arity: number, control: BuildControl): Tree {
  const cycle = new Cycle(source, control);
  const boundaries = boundariesOf(source);
  const plan = planLevels(source, boundaries, arity);
  const levels = prune(findCopies(cycle, boundaries, plan), source.length);
  return assemble(cycle, levels.slice(0, cheapestDepth(levels, plan.overhang, source)), plan.overhang);
}
