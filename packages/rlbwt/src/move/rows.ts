// The rows of a move table, two cells each. A row's image begins `offset` into the row `target`.
//
//   cells[2·row]   cells[2·row + 1]
//   ┌───────────┬──────────┬────────┐
//   │   start   │  target  │ offset │    Where the two do not fit one cell, the offsets have an array of their own.
//   └───────────┴──────────┴────────┘
//
// Only the low 32 bits of a start are kept, and steps work on such "low" positions modulo 2^32. That is exact because
// no row is longer than 2^29, and it keeps the loops on 32-bit integers however long the text is. `laps` lists the
// rows at which the starts pass a multiple of 2^32.
//
// Every sum in a step ends in `| 0`, which spares it a check for overflow.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowerBound } from '@refrain/core/internal';

/** So many rows follow the last, for `settle` to look at. Their start is the length. */
export const END_ROWS = 3;
export const MAX_ROW_LENGTH = 2 ** 29;
export const MAX_ROWS = 2 ** 30 - 1 - END_ROWS;
export const LAP = 2 ** 32;

/** The unchecked core of a move table. */
export class MoveRows extends Structure {
  readonly count: number;

  constructor(
    readonly length: number,
    private readonly cells: Int32Array,
    /** The bits that an offset takes in its cell: 0 if there are `offsets`. */
    private readonly offsetBits: number,
    private readonly offsets: Int32Array | undefined,
    private readonly laps: Uint32Array,
  ) {
    super();
    this.count = cells.length / 2 - END_ROWS;
  }

  lowStart(row: number): number {
    return this.cells[row << 1];
  }

  /** The low position of the last element of `row`. */
  lowLast(row: number): number {
    return (this.cells[(row + 1) << 1] - 1) | 0;
  }

  target(row: number): number {
    return (this.cells[(row << 1) | 1] >>> this.offsetBits) | 0;
  }

  /** The first half of a step: how far the positions of `row`, whose target is `target`, move. */
  shift(row: number, target: number): number {
    const { cells, offsets } = this;
    const offset = offsets === undefined ? cells[(row << 1) | 1] ^ (target << this.offsetBits) : offsets[row];
    return (offset - cells[row << 1] + cells[target << 1]) | 0;
  }

  /** `shift` less the start of `target`. It does not wait for that row. */
  lead(row: number, target: number): number {
    const { cells, offsets } = this;
    const offset = offsets === undefined ? cells[(row << 1) | 1] ^ (target << this.offsetBits) : offsets[row];
    return (offset - cells[row << 1]) | 0;
  }

  /** The second half: the row that holds `low`, at or shortly after `from`. */
  settle(from: number, low: number): number {
    // How far to go cannot be predicted, so the first rows are counted by sign bits, with no branch.
    const { cells } = this;
    const at = from << 1;
    const beyond = (low + 1) | 0;
    const passed =
      ((cells[(at + 2) | 0] - beyond) >> 31) +
      ((cells[(at + 4) | 0] - beyond) >> 31) +
      ((cells[(at + 6) | 0] - beyond) >> 31);
    return passed > -END_ROWS ? (from - passed) | 0 : this.scan((from + END_ROWS) | 0, low);
  }

  /** As `settle`, where `from` is most likely the answer. It ends even on a damaged table. */
  scan(from: number, low: number): number {
    let row = from;
    while (((this.cells[(row + 1) << 1] - low - 1) | 0) < 0) row = (row + 1) | 0;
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
    const { length, cells, offsetBits, offsets, laps } = this;
    return { kind: 'MoveTable', version: 1, fields: { length, offsetBits, cells, ...(offsets && { offsets }), laps } };
  }

  static fromRecord(record: RecordReader): MoveRows {
    record.expect('MoveTable', 1);
    const length = record.integer('length');
    const cells = record.array('cells', Int32Array);
    const count = cells.length / 2 - END_ROWS;
    record.check(Number.isInteger(count) && count >= 0 && count <= MAX_ROWS, 'cells');
    const offsets = record.has('offsets') ? record.array('offsets', Int32Array, count) : undefined;
    const offsetBits = record.integer('offsetBits', 0, offsets ? 0 : 29);
    const laps = record.array('laps', Uint32Array, Math.floor(length / LAP));
    const rows = new MoveRows(length, cells, offsetBits, offsets, laps);
    record.check(rows.start(0) === 0 && length <= count * MAX_ROW_LENGTH, 'length');
    for (let row = count; row < count + END_ROWS; row++) record.check(rows.start(row) === length, 'length');
    return rows;
  }
}
