import type { Signed } from '../grammar/grammar.js';

export const FAN_BITS = 3;
export const FAN = 2 ** FAN_BITS;

/**
 * The minima of the g entries of a start rule, under a tree of fan-out 8 in which each node has the minimum below it
 * and how many values equal that. It stands in for the RMQ, weighted ancestor and median structures of GNP §6.3 and
 * §6.4: each query takes O(log g) time. Level 0 is the entries.
 */
export class EntryTree {
  readonly minima: Signed[];
  /** How many values under each node equal its minimum. Level 0 is empty, since `countOf` gives those counts. */
  private readonly counts: Float64Array[] = [new Float64Array(0)];

  constructor(
    entries: Signed,
    private readonly countOf: (entry: number) => number,
  ) {
    this.minima = [entries];
    for (let level = 0; this.minima[level].length > 1; level++) {
      const below = this.minima[level];
      const minima = below.slice(0, Math.ceil(below.length / FAN));
      const counts = new Float64Array(minima.length);
      for (let i = 0; i < below.length; i++) {
        const node = i >>> FAN_BITS;
        if (i % FAN === 0 || below[i] < minima[node]) {
          minima[node] = below[i];
          counts[node] = 0;
        }
        if (below[i] === minima[node]) counts[node] += this.count(level, i);
      }
      this.minima.push(minima);
      this.counts.push(counts);
    }
  }

  /** How many values under a node are its minimum. */
  count(level: number, node: number): number {
    return level === 0 ? this.countOf(node) : this.counts[level][node];
  }

  /** The nearest entry after `entry` (`step` 1) or before it (`step` −1) whose minimum is below `bound`, or −1. */
  nearestBelow(entry: number, step: 1 | -1, bound: number): number {
    const { minima } = this;
    let level = 0;
    let node = entry;
    for (;;) {
      const next = node + step;
      if (next < 0 || next >= minima[level].length) return -1;
      if (next >>> FAN_BITS !== node >>> FAN_BITS) {
        node >>>= FAN_BITS;
        level++;
      } else {
        node = next;
        if (minima[level][node] < bound) break;
      }
    }
    while (level > 0) {
      const nodes = minima[--level];
      node = step > 0 ? node * FAN : Math.min(node * FAN + FAN, nodes.length) - 1;
      while (nodes[node] >= bound) node += step;
    }
    return node;
  }

  /** The smallest of `best` and the minima of the entries in [start, end). */
  minimum(start: number, end: number, best: number): number {
    let least = best;
    for (let level = 0, low = start, high = end; low < high; level++, low >>>= FAN_BITS, high >>>= FAN_BITS) {
      const nodes = this.minima[level];
      while (low < high && low % FAN !== 0) least = Math.min(least, nodes[low++]);
      while (low < high && high % FAN !== 0) least = Math.min(least, nodes[--high]);
    }
    return least;
  }

  /** The levels above the entries, for a space report. */
  tables(): Record<string, Signed> {
    const tables: Record<string, Signed> = {};
    for (let level = 1; level < this.minima.length; level++) {
      tables[`minima${level}`] = this.minima[level];
      tables[`counts${level}`] = this.counts[level];
    }
    return tables;
  }
}
