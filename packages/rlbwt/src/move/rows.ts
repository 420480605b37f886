// The rows of a move table in one Int32Array, with a last row that holds only the length.
//
//   narrow, 8 bytes  ┌───────┬─────────────────┐    wide, 12 bytes  ┌───────┬────────┬────────┐
//                    │ start │ target │ offset │                    │ start │ target │ offset │
//                    └───────┴─────────────────┘                    └───────┴────────┴────────┘
//
// A row's image begins `offset` into the row `target`. The same shifts and masks read both layouts.
//
// Only the low 32 bits of a start are kept, and steps work on such "low" positions modulo 2^32. That is exact because
// no row is longer than 2^30, and it keeps the loops on 32-bit integers however long the text is. `laps` lists the
// rows at which the starts pass a multiple of 2^32.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowerBound } from '@refrain/core/internal';

export const NARROW = 2;
export const WIDE = 3;
export const MAX_ROW_LENGTH = 2 ** 30;
export const MAX_ROWS = Math.floor(2 ** 31 / WIDE) - 2;
export const LAP = 2 ** 32;

/** The unchecked core of a move table. */
export class MoveRows extends Structure {
  readonly count: number;
  private readonly offsetCell: number;
  private readonly offsetMask: number;

  constructor(
    readonly length: number,
    private readonly cells: Int32Array,
    private readonly stride: number,
    /** How far the target is shifted left in its cell. */
    private readonly targetShift: number,
    private readonly laps: Uint32Array,
  ) {
    super();
    this.count = cells.length / stride - 1;
    this.offsetCell = stride - 1;
    this.offsetMask = stride === NARROW ? ~(-1 << targetShift) : -1;
  }

  lowStart(row: number): number {
    return this.cells[Math.imul(row, this.stride)];
  }

  /** The low position of the last element of `row`. */
  lowLast(row: number): number {
    return (this.lowStart(row + 1) - 1) | 0;
  }

  target(row: number): number {
    return (this.cells[Math.imul(row, this.stride) + 1] >>> this.targetShift) | 0;
  }

  /** The first half of a step: the image of `low`, which lies in `row`, whose target is `target`. */
  image(row: number, target: number, low: number): number {
    const at = Math.imul(row, this.stride);
    return (low - this.cells[at] + (this.cells[at + this.offsetCell] & this.offsetMask) + this.lowStart(target)) | 0;
  }

  /** The second half: the row that holds `low`, at or shortly after `from`. It ends even on a damaged table. */
  settle(from: number, low: number): number {
    let row = from;
    while (((this.lowStart(row + 1) - low - 1) | 0) < 0) row++;
    return row;
  }

  start(row: number): number {
    const low = this.lowStart(row) >>> 0;
    return this.laps.length === 0 ? low : low + lowerBound(this.laps, row + 1) * LAP;
  }

  /** The position in `row` whose low bits are `low`. */
  position(row: number, low: number): number {
    return this.start(row) + ((low - this.lowStart(row)) | 0);
  }

  /** The row that holds `position`, in O(log r) time. */
  rowOf(position: number): number {
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  toRecord(): StructureRecord {
    const { length, stride, targetShift, cells, laps } = this;
    return { kind: 'MoveTable', version: 1, fields: { length, stride, targetShift, cells, laps } };
  }

  static fromRecord(record: RecordReader): MoveRows {
    record.expect('MoveTable', 1);
    const length = record.integer('length');
    const stride = record.integer('stride', NARROW, WIDE);
    const targetShift = record.integer('targetShift', 0, stride === NARROW ? 30 : 0);
    const cells = record.array('cells', Int32Array);
    const laps = record.array('laps', Uint32Array, Math.floor(length / LAP));
    const rows = new MoveRows(length, cells, stride, targetShift, laps);
    const { count } = rows;
    record.check(Number.isInteger(count) && count <= MAX_ROWS && rows.start(0) === 0, 'cells');
    record.check(count >= 0 && rows.start(count) === length && length <= count * MAX_ROW_LENGTH, 'length');
    return rows;
  }
}
