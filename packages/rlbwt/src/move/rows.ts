// The rows of a move table, two cells each. A row's image begins `offset` into the row `target`.
//
//   cells[2·row]        cells[2·row + 1]
//   ┌───────┬─────────┬──────────┬────────┐
//   │ label │  start  │  target  │ offset │    Where the two do not fit one cell, the offsets have an array of their own.
//   └───────┴─────────┴──────────┴────────┘
//
// Only the low bits of a start are kept: 32, less those of the label if rows have one. Steps work on such "low"
// positions, and ignore whatever lies above those bits. That is exact because no row is longer than an eighth of their
// range, and it keeps the loops on 32-bit integers however long the text is. `laps` lists the rows at which the starts
// pass a multiple of that range.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { bitLength, lowerBound } from '@refrain/core/toolkit';
import type { Mirrored, Relocation } from '@refrain/core/wasm';
import { LOOKAHEAD, leadOf, lowLastOf, lowStartOf, offsetIn, settle, targetOf } from './steps.js';

/** So many rows follow the last, for `settle` to look at. Their start is the length. */
export const END_ROWS = LOOKAHEAD;
export const MAX_ROW_LENGTH = 2 ** 29;
export const MAX_ROWS = 2 ** 30 - 1 - END_ROWS;
export const LAP = 2 ** 32;
const MAX_LABEL_BITS = 16;

/** The unchecked core of a move table. */
export class MoveRows extends Structure implements Mirrored {
  readonly count: number;
  readonly startBits: number;
  /** How many low positions there are. */
  private readonly lap: number;

  constructor(
    readonly length: number,
    public cells: Int32Array,
    /** The bits that an offset takes in its cell: 0 if there are `offsets`. */
    readonly offsetBits: number,
    public offsets: Int32Array | undefined,
    private readonly laps: Uint32Array,
    readonly labelBits = 0,
  ) {
    super();
    this.count = cells.length / 2 - END_ROWS;
    this.lap = LAP / 2 ** labelBits;
    this.startBits = 32 - labelBits;
  }

  /** `Rows` of assembly/steps.ts. */
  header() {
    const { cells, offsets, offsetBits, startBits, labelBits } = this;
    return [cells, offsets ?? 0, offsetBits, (1 << offsetBits) - 1, startBits, 1 << labelBits];
  }

  relocate(moved: Relocation): void {
    this.cells = moved(this.cells);
    this.offsets &&= moved(this.offsets);
  }

  /** This table with a label of at most `largest` in each row, if there is room. It takes over the cells. */
  withLabels(labels: Uint32Array, largest: number): MoveRows {
    const { length, cells, count } = this;
    const bits = bitLength(largest);
    if (bits === 0 || bits > MAX_LABEL_BITS) return this;
    for (let row = 0; row < count; row++) {
      if (((this.lowStart(row + 1) - this.lowStart(row)) | 0) > MAX_ROW_LENGTH >> bits) return this;
    }
    const lap = LAP / 2 ** bits;
    const laps = Uint32Array.from({ length: length / lap }, (_, i) => this.rowOf((i + 1) * lap - 1) + 1);
    for (let row = 0; row < count; row++) {
      cells[2 * row] = (cells[2 * row] & (lap - 1)) | (labels[row] << (32 - bits));
    }
    return new MoveRows(length, cells, this.offsetBits, this.offsets, laps, bits);
  }

  lowStart(row: number): number {
    return lowStartOf(this.cells, row);
  }

  lowLast(row: number): number {
    return lowLastOf(this.cells, row);
  }

  target(row: number): number {
    return targetOf(this.cells, this.offsetBits, row);
  }

  /** The first half of a step: how far the positions of `row`, whose target is `target`, move. */
  shift(row: number, target: number): number {
    const { cells } = this;
    return (leadOf(cells, this.offsetBits, this.offsets, row, target) + lowStartOf(cells, target)) | 0;
  }

  /** The second half: the row that holds `low`, at or shortly after `from`. */
  settle(from: number, low: number): number {
    return settle(this.cells, this.labelBits, from, low);
  }

  start(row: number): number {
    const inLap = this.startInLap(row);
    return this.laps.length === 0 ? inLap : inLap + lowerBound(this.laps, row + 1) * this.lap;
  }

  private startInLap(row: number): number {
    return (this.lowStart(row) << this.labelBits) >>> this.labelBits;
  }

  /** The position in `row` whose low bits are `low`. */
  position(row: number, low: number): number {
    return this.start(row) + offsetIn(this.cells, this.labelBits, row, low);
  }

  /** How far the position `to` lies beyond `from`. Both are low, and each follows its row. */
  distance(fromRow: number, from: number, toRow: number, to: number): number {
    if (this.laps.length === 0) return ((to - from) << this.labelBits) >>> this.labelBits;
    return this.position(toRow, to) - this.position(fromRow, from);
  }

  /** The row that holds `position`, which is one of those from `first` to `last`, by binary search. */
  rowOf(position: number, first = 0, last = this.count - 1): number {
    const { laps } = this;
    const lap = Math.floor(position / this.lap);
    const inLap = position - lap * this.lap;
    let low = lap > 0 ? Math.max(first, laps[lap - 1] - 1) : first;
    let high = lap < laps.length ? Math.min(last, laps[lap] - 1) : last;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.startInLap(middle) <= inLap) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Version 2 differs only in that it has labels. */
  toRecord(): StructureRecord {
    const { length, cells, offsetBits, offsets, laps, labelBits } = this;
    const fields = { length, offsetBits, cells, ...(offsets && { offsets }), laps };
    return {
      kind: 'MoveTable',
      version: labelBits > 0 ? 2 : 1,
      fields: labelBits > 0 ? { ...fields, labelBits } : fields,
    };
  }

  /** @param largestLabel as given to `withLabels`, if the table may have labels */
  static fromRecord(record: RecordReader, largestLabel = 0): MoveRows {
    record.expect('MoveTable', 2);
    const length = record.integer('length');
    const cells = record.array('cells', Int32Array);
    const count = cells.length / 2 - END_ROWS;
    record.check(Number.isInteger(count) && count >= 0 && count <= MAX_ROWS, 'cells');
    const offsets = record.has('offsets') ? record.array('offsets', Int32Array, count) : undefined;
    const offsetBits = record.integer('offsetBits', 0, offsets ? 0 : 29);
    const labelBits = record.has('labelBits') ? record.integer('labelBits', 1, MAX_LABEL_BITS) : 0;
    record.check(labelBits === 0 || labelBits === bitLength(largestLabel), 'labelBits');
    const laps = record.array('laps', Uint32Array, Math.floor(length / (LAP / 2 ** labelBits)));
    const rows = new MoveRows(length, cells, offsetBits, offsets, laps, labelBits);
    record.check(rows.start(0) === 0 && length <= count * (MAX_ROW_LENGTH >> labelBits), 'length');
    for (let row = count; row < count + END_ROWS; row++) record.check(rows.start(row) === length, 'length');
    return rows;
  }
}
