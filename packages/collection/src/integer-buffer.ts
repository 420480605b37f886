import type { Integers } from '@refrain/core';
import { withRoom } from '@refrain/core/toolkit';

/** Integers below 2^53 that are collected one by one, in four bytes each for as long as they fit. */
export class IntegerBuffer {
  private values: Integers = new Uint32Array(0);
  private length = 0;

  push(value: number): void {
    if (value >= 2 ** 32 && this.values instanceof Uint32Array) this.values = new Float64Array(this.values);
    this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  view(): Integers {
    return this.values.subarray(0, this.length);
  }
}
