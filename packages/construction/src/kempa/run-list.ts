import type { Integers } from '@refrain/core';
import { integerArray, withRoom } from '@refrain/core/toolkit';

/** The runs of a BWT whose symbols are names. */
export interface PlainRuns {
  readonly names: Uint32Array;
  readonly lengths: Integers;
}

/** Joins rows, given from top to bottom, into maximal runs. */
export class RunList {
  private count = 0;
  private names: Uint32Array;
  private lengths: Integers;

  constructor(rows: number, expectedRuns: number) {
    this.names = withRoom(new Uint32Array(0), expectedRuns);
    this.lengths = integerArray(this.names.length, rows);
  }

  add(name: number, rows: number): void {
    const { count } = this;
    if (count > 0 && this.names[count - 1] === name) {
      this.lengths[count - 1] += rows;
      return;
    }
    if (count === this.names.length) {
      this.names = withRoom(this.names, count + 1);
      this.lengths = withRoom(this.lengths, count + 1);
    }
    this.names[count] = name;
    this.lengths[count] = rows;
    this.count++;
  }

  view(): PlainRuns {
    return { names: this.names.subarray(0, this.count), lengths: this.lengths.subarray(0, this.count) };
  }
}
