import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';

/** The least of the last `width` values of a stream, in O(1) amortised time a value. */
export class WindowMinimum {
  /** A ring of the values that no later one undercuts, and of when each came. */
  private readonly values: Integers;
  private readonly times: Integers;
  private head = 0;
  private size = 0;
  private time = 0;

  /** Neither a value nor the length of the stream may pass `largest`. */
  constructor(
    private readonly width: number,
    largest: number,
  ) {
    this.values = integerArray(width, largest);
    this.times = integerArray(width, largest);
  }

  clear(): void {
    this.size = 0;
    this.time = 0;
  }

  /** Takes the next value. Returns the minimum, or 0 until the window is full. */
  push(value: number): number {
    const { values, times, width } = this;
    const time = ++this.time;
    if (this.size > 0 && times[this.head] + width <= time) {
      this.head = (this.head + 1) % width;
      this.size--;
    }
    while (this.size > 0 && values[(this.head + this.size - 1) % width] >= value) this.size--;
    const tail = (this.head + this.size++) % width;
    values[tail] = value;
    times[tail] = time;
    return time < width ? 0 : values[this.head];
  }
}
