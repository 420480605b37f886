// The range min-max tree of Navarro and Sadakane (2014) over the blocks, with eight children a node. Every search here
// is for a lower excess, so the maxima are left out. Node j of level ℓ covers blocks [j·8^ℓ, (j + 1)·8^ℓ); only whole
// nodes exist, and the levels follow each other in one array, the blocks first.
import { highestBit, lowestBit } from '@refrain/core/toolkit';
import { UNREACHED } from './scan.js';

const LEVEL_SHIFT = 3;
const CHILDREN = 8;
const TOP_LEVEL = 7;

/** The highest level, up to `cap`, of a node that has `edge` as one end and covers at most `room` blocks. */
function levelAt(edge: number, room: number, cap: number): number {
  return Math.min(cap, (lowestBit(edge | (1 << highestBit(room))) / LEVEL_SHIFT) | 0);
}

/** Which blocks reach an excess, in O(log n) time. */
export class MinTree {
  /** Where each level starts; then the number of nodes. */
  private readonly offsets = new Int32Array(TOP_LEVEL + 2);
  readonly nodes: number;

  constructor(readonly blocks: number) {
    for (let level = 0; level <= TOP_LEVEL; level++) {
      this.offsets[level + 1] = this.offsets[level] + (blocks >> (LEVEL_SHIFT * level));
    }
    this.nodes = this.offsets[TOP_LEVEL + 1];
  }

  /** Calls `visit` for each node above the blocks and each of its children, from the bottom up. */
  private forEachEdge(visit: (node: number, child: number) => void): void {
    for (let level = 1; level <= TOP_LEVEL; level++) {
      for (let node = this.offsets[level]; node < this.offsets[level + 1]; node++) {
        const first = this.offsets[level - 1] + (node - this.offsets[level]) * CHILDREN;
        for (let child = first; child < first + CHILDREN; child++) visit(node, child);
      }
    }
  }

  /** The least excess under every node, from that in each block. */
  buildMinima(lowestIn: (block: number) => number): Int32Array {
    const minima = Int32Array.from({ length: this.nodes }, (_, node) =>
      node < this.blocks ? lowestIn(node) : UNREACHED,
    );
    this.forEachEdge((node, child) => {
      minima[node] = Math.min(minima[node], minima[child]);
    });
    return minima;
  }

  /** How often every node reaches its least excess, from how often each block does. */
  buildTimes(minima: Int32Array, timesIn: (block: number) => number): Int32Array {
    const times = Int32Array.from({ length: this.nodes }, (_, node) => (node < this.blocks ? timesIn(node) : 0));
    this.forEachEdge((node, child) => {
      if (minima[child] === minima[node]) times[node] += times[child];
    });
    return times;
  }

  /**
   * The block in [start, end) that holds the bit that reaches `target` after `k` others have. If there is none, the
   * bitwise complement of how many do. `times` is read only if `k` is above 0.
   */
  forward(minima: Int32Array, times: Int32Array, start: number, end: number, target: number, k: number): number {
    let seen = 0;
    for (let block = start, cap = TOP_LEVEL; block < end; ) {
      const level = levelAt(block, end - block, cap);
      const node = this.offsets[level] + (block >> (LEVEL_SHIFT * level));
      if (minima[node] <= target) {
        if (seen === k || minima[node] < target || seen + times[node] > k) {
          if (level === 0) return block;
          cap = level - 1;
          continue;
        }
        seen += times[node];
      }
      block += 1 << (LEVEL_SHIFT * level);
    }
    return ~seen;
  }

  /** The last block before `end` that reaches `target`, or −1. */
  backward(minima: Int32Array, end: number, target: number): number {
    for (let edge = end, cap = TOP_LEVEL; edge > 0; ) {
      const level = levelAt(edge, edge, cap);
      if (minima[this.offsets[level] + (edge >> (LEVEL_SHIFT * level)) - 1] > target)
        edge -= 1 << (LEVEL_SHIFT * level);
      else if (level === 0) return edge - 1;
      else cap = level - 1;
    }
    return -1;
  }

  /** The least excess in blocks [start, end). */
  lowest(minima: Int32Array, start: number, end: number): number {
    let lowest = UNREACHED;
    for (let block = start; block < end; ) {
      const level = levelAt(block, end - block, TOP_LEVEL);
      lowest = Math.min(lowest, minima[this.offsets[level] + (block >> (LEVEL_SHIFT * level))]);
      block += 1 << (LEVEL_SHIFT * level);
    }
    return lowest;
  }
}
