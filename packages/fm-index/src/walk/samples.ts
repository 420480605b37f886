import { SparseBitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { MAX_SAMPLING } from '../options.js';
import type { Source } from '../source.js';
import type { FirstColumn } from '../steps/first-column.js';

const samplesFor = (length: number, step: number) => Math.floor(length / step) + 1;

/** The rows of the positions that are multiples of `step`, and back: V, S_A and S_T in BN §2.3. */
export class Samples extends Structure {
  private constructor(
    readonly step: number,
    private readonly marks: SparseBitVector,
    /** For each marked row, its position divided by `step`. */
    private readonly positions: PackedArray,
    /** The inverse of `positions`. */
    private readonly ranks: PackedArray,
  ) {
    super();
  }

  static from({ sa, length, settings: { sampling: step } }: Source, _first: FirstColumn): Samples {
    const [rows, positions, ranks] = [0, 1, 2].map(() => new Uint32Array(samplesFor(length, step)));
    for (let row = 0, rank = 0; row < sa.length; row++) {
      if (sa[row] % step !== 0) continue;
      rows[rank] = row;
      positions[rank] = sa[row] / step;
      ranks[sa[row] / step] = rank++;
    }
    return new Samples(
      step,
      SparseBitVector.fromPositions(sa.length, rows),
      PackedArray.from(positions),
      PackedArray.from(ranks),
    );
  }

  /** How many marked rows lie before `row`. */
  countBefore(row: number): number {
    return this.marks.rank1(row);
  }

  /** The position in the marked row that has `rank` before it. */
  position(rank: number): number {
    return this.positions.get(rank) * this.step;
  }

  /** The position in `row`, or −1 if it is not marked. */
  positionIn(row: number): number {
    return this.marks.get(row) === 1 ? this.position(this.countBefore(row)) : -1;
  }

  /** The row of a position that is a multiple of `step`. */
  rowOf(position: number): number {
    return this.marks.select1(this.ranks.get(position / this.step));
  }

  toRecord(): StructureRecord {
    const { step, marks, positions, ranks } = this;
    return { kind: 'SuffixSamples', version: 1, fields: { step, marks, positions, ranks } };
  }

  static fromRecord(record: RecordReader, { length }: FirstColumn): Samples {
    const step = record.expect('SuffixSamples', 1).integer('step', 1, MAX_SAMPLING);
    const marks = SparseBitVector.fromRecord(record.record('marks'));
    const [positions, ranks] = ['positions', 'ranks'].map((name) => PackedArray.fromRecord(record.record(name)));
    const counts = [marks.ones, positions.length, ranks.length];
    record.check(marks.length === length + 1 && counts.every((count) => count === samplesFor(length, step)), 'marks');
    return new Samples(step, marks, positions, ranks);
  }
}
