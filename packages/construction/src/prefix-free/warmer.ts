import type { Integers, Symbols } from '@refrain/core';
import { MAX_ARRAY_LENGTH } from '@refrain/core/toolkit';

/**
 * Brings elements of an array into the cache, since JavaScript cannot prefetch. The fewer instructions a read takes, the
 * more cache misses are under way at once. So the loop does nothing else, and sees every array as one kind.
 */
export class Warmer {
  /** The sum of what has been read. It is kept so that those reads are not optimised away. */
  touched = 0;
  private readonly halves: Uint16Array;
  private readonly shift: number;

  /** `array` has elements of 16 bits or more. An index stands for `cells` of them, a power of two. */
  constructor({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT }: Symbols | Integers | Int32Array, cells = 1) {
    this.halves = new Uint16Array(buffer, byteOffset, Math.min(byteLength / 2, MAX_ARRAY_LENGTH));
    this.shift = Math.log2((cells * BYTES_PER_ELEMENT) / 2);
  }

  /** Reads at the first `count` of `indexes`, less up to 3. */
  warm(indexes: Int32Array, count: number): void {
    const { halves, shift } = this;
    let touched = 0;
    for (let i = 3; i < count; i += 4) {
      touched ^= halves[indexes[i - 3] << shift] ^ halves[indexes[i - 2] << shift];
      touched ^= halves[indexes[i - 1] << shift] ^ halves[indexes[i] << shift];
    }
    this.touched = touched;
  }
}
