// Where decoding can start. Sample j is the boundary before the symbol that covers row j·l, and the last sample is the
// end of the array. They take the place of both the paper's samples S and its bitmap L, in under a bit a cell.
//
//   rows       … 125 | 126 127 128 129 | …       l = 64, j = 2: offset 2, the value of row 125, and
//   symbols    …     |        s        | …       the place of s in the sequence
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { nextCell } from '../grammar/cells.js';

export class Samples extends Structure {
  readonly count: number;

  private constructor(
    private readonly rows: number,
    readonly rate: number,
    private readonly offsets: PackedArray,
    /** The place in the sequence of the symbol after each boundary. */
    readonly places: PackedArray,
    /** The cell before each boundary, or 0 before the first row. */
    readonly values: PackedArray,
  ) {
    super();
    this.count = offsets.length;
  }

  /** Takes the compressed `cells` while they still have their gaps. */
  static from(sa: ArrayLike<number>, cells: Int32Array, rate: number): Samples {
    const rows = cells.length;
    const count = Math.ceil(rows / rate) + 1;
    const [offsets, places, values] = [new Uint16Array(count), new Uint32Array(count), new Uint32Array(count)];
    for (let sample = 0, row = 0, place = 0; sample < count; sample++) {
      const covered = Math.min(sample * rate, rows);
      for (; nextCell(cells, row) <= covered; place++) row = nextCell(cells, row);
      offsets[sample] = covered - row;
      places[sample] = place;
      values[sample] = row > 0 ? sa[row - 1] : 0;
    }
    return new Samples(rows, rate, PackedArray.from(offsets), PackedArray.from(places), PackedArray.from(values));
  }

  /** The row after a sample's boundary. */
  row(sample: number): number {
    return (Math.min(sample * this.rate, this.rows) - this.offsets.get(sample)) | 0;
  }

  /** The nearer of the two samples around `row`. */
  nearest(row: number): number {
    const sample = (row / this.rate) | 0;
    return this.row(sample + 1) - row < row - this.row(sample) ? sample + 1 : sample;
  }

  toRecord(): StructureRecord {
    const { rate, offsets, places, values } = this;
    return { kind: 'Lcsa.Samples', version: 1, fields: { rate, offsets, places, values } };
  }

  static fromRecord(record: RecordReader, rows: number): Samples {
    record.expect('Lcsa.Samples', 1);
    const rate = record.integer('rate', 1);
    const [offsets, places, values] = ['offsets', 'places', 'values'].map((name) => {
      const column = PackedArray.fromRecord(record.record(name));
      record.check(column.length === Math.ceil(rows / rate) + 1, name);
      return column;
    });
    return new Samples(rows, rate, offsets, places, values);
  }
}
