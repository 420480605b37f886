import type { Symbols } from '@refrain/core';
import { Random } from './random.js';

/** The widest range that a query asks for, so that its answer is small. */
const MAX_WIDTH = 5000;

/** Valid arguments for queries. Positions go by the length that the forged structure claims. */
export class Draw extends Random {
  constructor(
    seed: Iterable<number>,
    private readonly length: number,
    /** The text that the file held before it was forged. */
    private readonly text: Symbols,
  ) {
    super(seed);
  }

  /** An integer in [0, bound), often at one end of that range. */
  index(bound = this.length): number {
    return this.oneIn(6) ? this.pick([0, Math.max(0, bound - 1)]) : this.below(bound);
  }

  /** A position in [0, length]. */
  edge(): number {
    return this.index(this.length + 1);
  }

  range(length = this.length): [start: number, end: number] {
    const width = Math.min(length, this.below(this.pick([3, 40, 40, 400, MAX_WIDTH])));
    const start = this.index(length - width + 1);
    return [start, start + width];
  }

  /** An integer of any magnitude. */
  integer(): number {
    return this.below(2 ** this.pick([4, 8, 10, 12, 12, 16, 20, 32, 40, 53]));
  }

  symbol(): number {
    return this.oneIn(8) ? this.below(300) : (this.pick(this.text) ?? 0);
  }

  /** A piece of the text, now and then with a wrong symbol. */
  pattern(least = 0): Symbols {
    const start = this.below(this.text.length);
    const piece = this.text.slice(start, start + least + this.below(this.pick([3, 6, 20, 100])));
    if (piece.length < least) return new Uint8Array(least);
    if (this.oneIn(4)) piece[this.below(piece.length)] = this.symbol();
    return piece;
  }

  patterns(): Symbols[] {
    return this.list(4, () => this.pattern(1));
  }
}
