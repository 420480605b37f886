import type { Integers } from '@refrain/core';
import type { Direction } from '@refrain/rlbwt/toolkit';
import type { Blocks } from './cut-blocks.js';

const FAN_OUT = 16;

/** Finds the nearest value below a bound in O(log n) time. Each level holds the minima of groups of the one before. */
class MinimumTree {
  readonly levels: Integers[];

  constructor(values: Integers) {
    this.levels = [values];
    for (let below = values; below.length > FAN_OUT; ) {
      const level = below.slice(0, Math.ceil(below.length / FAN_OUT)).fill(0);
      for (let i = 0; i < below.length; i++) {
        const group = Math.floor(i / FAN_OUT);
        if (i % FAN_OUT === 0 || below[i] < level[group]) level[group] = below[i];
      }
      this.levels.push(level);
      below = level;
    }
  }

  /** The nearest index on one side of `from` that holds less than `bound`, or −1. */
  nearestBelow(from: number, bound: number, direction: Direction): number {
    const { levels } = this;
    let level = 0;
    let at = from;
    do {
      const atEdge = at % FAN_OUT === (direction < 0 ? 0 : FAN_OUT - 1);
      if (atEdge && level + 1 < levels.length) {
        at = Math.floor(at / FAN_OUT);
        level++;
      }
      at += direction;
      if (at < 0 || at >= levels[level].length) return -1;
    } while (levels[level][at] >= bound);
    while (level-- > 0) {
      const values = levels[level];
      at = direction > 0 ? at * FAN_OUT : Math.min((at + 1) * FAN_OUT, values.length) - 1;
      while (values[at] >= bound) at += direction;
    }
    return at;
  }
}

/** Searches the suffix array for smaller cells, scanning at most two blocks (Kempa §7.3). It checks nothing. */
export class BlockSearch {
  readonly tree: MinimumTree;
  /** The cell in the row that was found last. */
  found = 0;

  constructor(readonly blocks: Blocks) {
    this.tree = new MinimumTree(blocks.minima);
  }

  cell(row: number): number {
    this.scan(row, row + 1, Number.POSITIVE_INFINITY, 1);
    return this.found;
  }

  /** The nearest row on one side of `row` whose cell is less than `bound`, or −1. */
  nearest(row: number, bound: number, direction: Direction): number {
    const { blockSize, minima } = this.blocks;
    const block = Math.floor(row / blockSize);
    if (minima[block] < bound) {
      const [start, end] = direction < 0 ? [block * blockSize, row] : [row + 1, (block + 1) * blockSize];
      const near = this.scan(start, end, bound, direction);
      if (near >= 0) return near;
    }
    const far = this.tree.nearestBelow(block, bound, direction);
    return far < 0 ? -1 : this.scan(far * blockSize, (far + 1) * blockSize, bound, direction);
  }

  /** The first row, going in `direction` through the rows [start, end) of one block, whose cell is less than `bound`. */
  private scan(start: number, end: number, bound: number, direction: Direction): number {
    const { blockSize, phi, firsts, firstRows } = this.blocks;
    const stop = Math.min(end, phi.length);
    if (start >= stop) return -1;
    const block = Math.floor(start / blockSize);
    const cursor = phi.cursor(firsts[block], firstRows[block]);
    let hit = -1;
    for (let row = block * blockSize, cell = firsts[block]; row < stop; row++, cell = cursor.step()) {
      if (cell >= bound || row < start) continue;
      hit = row;
      this.found = cell;
      if (direction > 0) break;
    }
    return hit;
  }
}
