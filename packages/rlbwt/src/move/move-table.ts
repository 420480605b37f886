import {
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkArray, checkIndex, checkInteger, checkIntegers, checkSorted, integerArray } from '@refrain/core/toolkit';
import { Mirror } from '@refrain/core/wasm';
import { ARENA, type Kernels } from '../kernels.js';
import { buildRows, type MoveOptions } from './build-rows.js';
import { type MoveCursor, RowCursor } from './cursor.js';
import { interleave, type Walk } from './interleave.js';
import { lanesFor } from './lanes.js';
import { LAP, MoveRows } from './rows.js';

function toIntegers(values: ArrayLike<number>, largest: number): Integers {
  const copy = integerArray(values.length, largest);
  copy.set(values);
  return copy;
}

/**
 * A permutation of [0, length) that moves r intervals whole, such as LF, Ψ or φ, in O(r) words (NT §3).
 *
 * Each row is an interval, and knows the row in which its image begins. Balancing bounds the rows that an image
 * meets, so a cursor follows the permutation in O(1) time a step. A row takes 8 bytes, or 12 if the rows are both many
 * and long. No row is longer than 2^29, so longer intervals count as several in the bound on the rows.
 *
 * @example
 * const rotation = MoveTable.from(10, [0, 7], [3, 0]); // [0, 7) goes to 3, and [7, 10) to 0
 * rotation.get(8); // 1
 * const cursor = rotation.cursor(5);
 * cursor.step(); // 8
 * cursor.step(); // 1
 */
export class MoveTable extends Structure {
  /** How many positions are permuted. */
  readonly length: number;
  readonly rows: number;
  private readonly mirror: Mirror<Kernels>;

  private constructor(private readonly table: MoveRows) {
    super();
    this.length = table.length;
    this.rows = table.count;
    this.mirror = new Mirror(ARENA, table);
  }

  /**
   * The permutation that moves the interval from `starts[i]` up to the next start to `images[i]`. O(r log r) time.
   * @throws RangeError unless the starts increase from 0, and the images tile [0, length).
   */
  static from(
    length: number,
    starts: ArrayLike<number>,
    images: ArrayLike<number>,
    options: MoveOptions = {},
  ): MoveTable {
    checkInteger('length', length);
    checkSorted('starts', starts, 'increasing', length);
    checkIntegers('images', images, length);
    checkInteger('images.length', images.length, starts.length, starts.length);
    if (length > 0 && starts[0] !== 0) throw new RangeError(`starts[0] must be 0, but is ${starts[0]}`);
    const intervals = { length, starts: toIntegers(starts, length), images: toIntegers(images, length) };
    return new MoveTable(buildRows(intervals, options));
  }

  /** Where `position` goes, in O(log r) time. */
  get(position: number): number {
    return this.cursor(position).step();
  }

  /** The row that holds `position`, in O(log r) time. */
  rowOf(position: number): number {
    checkIndex('position', position, this.length);
    return this.table.rowOf(position);
  }

  /** The first position of `row`. For `rows` it is `length`. */
  startOf(row: number): number {
    checkInteger('row', row, 0, this.rows);
    return this.table.start(row);
  }

  /**
   * A cursor at `position`.
   * @param nearRow a row from which to walk to that of `position`; without it the row is found in O(log r) time
   */
  cursor(position: number, nearRow: number = this.rowOf(position)): MoveCursor {
    checkIndex('position', position, this.length);
    checkIndex('nearRow', nearRow, this.rows);
    let row = nearRow;
    while (this.table.start(row) > position) row--;
    while (this.table.start(row + 1) <= position) row++;
    return new RowCursor(this.table, row, position | 0);
  }

  /**
   * Has each of `cursors` fill the array of the same index, faster than one after another.
   * @throws TypeError unless they are cursors of this table, and the arrays can hold its positions.
   */
  fillAll(cursors: readonly MoveCursor[], arrays: readonly Integers[]): void {
    checkArray('cursors', cursors);
    checkArray('arrays', arrays);
    checkInteger('arrays.length', arrays.length, cursors.length, cursors.length);
    const walks: Walk[] = [];
    let steps = 0;
    for (let i = 0; i < cursors.length; i++) {
      const cursor = cursors[i];
      if (!(cursor instanceof RowCursor && cursor.table === this.table) || cursors.indexOf(cursor) < i) {
        throw new TypeError(`cursors[${i}] must be a cursor of this table, and occur once`);
      }
      const positions = arrays[i];
      if (positions instanceof Uint32Array && this.length <= LAP) walks.push({ cursor, positions, done: 0 });
      else cursor.fill(positions);
      steps += positions.length;
    }
    interleave(lanesFor(this.table, this.mirror, steps), walks);
  }

  toRecord(): StructureRecord {
    return this.table.toRecord();
  }

  static fromRecord(record: RecordReader): MoveTable {
    return new MoveTable(MoveRows.fromRecord(record));
  }

  static fromBytes(bytes: Stored): MoveTable {
    return MoveTable.fromRecord(readRecord(bytes));
  }
}
