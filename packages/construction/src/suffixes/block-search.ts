import type { Direction } from '@refrain/rlbwt/internal';
import type { Blocks } from './cut-blocks.js';
import { MinimumTree } from './minimum-tree.js';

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
