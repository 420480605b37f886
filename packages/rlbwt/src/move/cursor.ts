import type { Integers } from '@refrain/core';
import { describeValue } from '@refrain/core/toolkit';
import { LAP, type MoveRows } from './rows.js';

/** A position that follows the permutation of a `MoveTable`, in O(1) time a step. */
export interface MoveCursor {
  readonly position: number;
  /** The row that holds `position`. */
  readonly row: number;
  /** Moves to the image of `position`, and returns it. */
  step(): number;
  /**
   * Writes `position` and those that follow it to all of `positions`, and moves past them.
   * @throws TypeError unless the array can hold every position of the table.
   */
  fill(positions: Integers): void;
}

export class RowCursor implements MoveCursor {
  constructor(
    readonly table: MoveRows,
    public row: number,
    public low: number,
  ) {}

  get position(): number {
    return this.table.position(this.row, this.low);
  }

  moveTo(row: number, low: number): void {
    this.row = row;
    this.low = low;
  }

  step(): number {
    const target = this.table.target(this.row);
    this.low = (this.low + this.table.shift(this.row, target)) | 0;
    this.row = this.table.settle(target, this.low);
    return this.position;
  }

  fill(positions: Integers): void {
    if (positions instanceof Uint32Array && this.table.length <= LAP) {
      this.fillLow(positions);
    } else if (positions instanceof Float64Array) {
      for (let i = 0, { position } = this; i < positions.length; i++, position = this.step()) positions[i] = position;
    } else {
      const types = this.table.length <= LAP ? 'a Uint32Array or a Float64Array' : 'a Float64Array';
      throw new TypeError(`positions must be ${types}, but is ${describeValue(positions)}`);
    }
  }

  /** Below 2^32 a low position is the position, and the cursor can stay in registers. */
  private fillLow(positions: Uint32Array): void {
    const { table } = this;
    let row = this.row | 0;
    let low = this.low | 0;
    for (let i = 0; i < positions.length; i++) {
      positions[i] = low;
      const target = table.target(row);
      low = (low + table.shift(row, target)) | 0;
      row = table.settle(target, low);
    }
    this.moveTo(row, low);
  }
}
