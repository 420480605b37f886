import type { Integers } from '@refrain/core';
import { integerArray, withRoom } from '@refrain/core/toolkit';

/**
 * A text as powers of Lyndon words that descend (Kempa §8.1). Run k is `exponents[k]` copies of the `lengths[k]` symbols
 * from `starts[k]` on.
 */
export interface LyndonFactors {
  /** The number of runs. */
  readonly length: number;
  readonly starts: Integers;
  readonly lengths: Integers;
  readonly exponents: Integers;
}

/** The runs of a factorization so far. */
export class FactorList {
  private count = 0;
  private lengths: Integers;
  private exponents: Integers;

  constructor(private readonly textLength: number) {
    this.lengths = integerArray(0, textLength);
    this.exponents = integerArray(0, textLength);
  }

  push(length: number, exponent: number): void {
    this.lengths = withRoom(this.lengths, this.count + 1);
    this.exponents = withRoom(this.exponents, this.count + 1);
    this.lengths[this.count] = length;
    this.exponents[this.count++] = exponent;
  }

  finish(order: 'forwards' | 'backwards'): LyndonFactors {
    const [lengths, exponents] = [this.lengths, this.exponents].map((values) => {
      const own = values.slice(0, this.count);
      return order === 'forwards' ? own : own.reverse();
    });
    const starts = integerArray(this.count, this.textLength);
    for (let run = 1; run < this.count; run++) starts[run] = starts[run - 1] + lengths[run - 1] * exponents[run - 1];
    return { length: this.count, starts, lengths, exponents };
  }
}
