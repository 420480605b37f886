import type { Integers } from '@refrain/core';
import { integerArray, lowerBound } from '@refrain/core/toolkit';

/** A union of ranges, whose members are numbered from left to right. It takes O(1) words for each range. */
export class Coverage {
  /** How many integers are covered. */
  readonly count: number;
  /** How many members come before each range. */
  private readonly before: Integers;
  private readonly bucketSize: number;
  /** How many ranges end at or before the start of each bucket. */
  private readonly directory: Uint32Array;

  private constructor(
    /** The ranges ascend, and do not touch. */
    readonly starts: Integers,
    readonly ends: Integers,
    private readonly bound: number,
  ) {
    this.before = integerArray(starts.length, bound);
    let count = 0;
    for (let range = 0; range < starts.length; range++) {
      this.before[range] = count;
      count += ends[range] - starts[range];
    }
    this.count = count;
    this.bucketSize = Math.ceil(bound / starts.length);
    this.directory = new Uint32Array(starts.length + 1);
    for (let bucket = 0, range = 0; bucket <= starts.length; bucket++) {
      while (range < ends.length && ends[range] <= bucket * this.bucketSize) range++;
      this.directory[bucket] = range;
    }
  }

  /** The union of one or more ranges within [0, bound). `starts` and `ends` are each sorted, and are overwritten. */
  static union(starts: Integers, ends: Integers, bound: number): Coverage {
    let last = 0;
    for (let range = 0; range < starts.length; range++) {
      if (starts[range] > ends[last]) starts[++last] = starts[range];
      ends[last] = ends[range];
    }
    return new Coverage(starts.slice(0, last + 1), ends.slice(0, last + 1), bound);
  }

  /** All of [0, bound). */
  static all(bound: number): Coverage {
    return new Coverage(integerArray(1, bound), integerArray(1, bound).fill(bound), bound);
  }

  /** The same with each range longer by `left` and `right`, as far as the bound allows. */
  widened(left: number, right: number): Coverage {
    const { bound } = this;
    const starts = this.starts.map((start) => Math.max(0, start - left));
    const ends = this.ends.map((end) => Math.min(bound, end + right));
    return Coverage.union(starts, ends, bound);
  }

  /** The numbers of the aligned blocks of `size` that hold a member. */
  blocks(size: number): Coverage {
    const starts = this.starts.map((start) => Math.floor(start / size));
    const ends = this.ends.map((end) => Math.ceil(end / size));
    return Coverage.union(starts, ends, Math.ceil(this.bound / size));
  }

  /** The number of the member `x`, or −1 if it is none. */
  indexOf(x: number): number {
    const bucket = Math.floor(x / this.bucketSize);
    const range = lowerBound(this.ends, x + 1, this.directory[bucket], this.directory[bucket + 1]);
    return range < this.starts.length && this.starts[range] <= x ? this.before[range] + x - this.starts[range] : -1;
  }
}
