import type { Integers } from '@refrain/core';
import type { Direction } from '@refrain/rlbwt/internal';

const FAN_OUT = 16;

/** Finds the nearest value below a bound in O(log n) time. Each level holds the minima of groups of the one before. */
export class MinimumTree {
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
