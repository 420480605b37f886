import { paddedWordsFor, readWord, SparseBitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { highestBit } from '@refrain/core/toolkit';
import { MAX_SAMPLING } from '../options.js';
import type { Source } from '../source.js';
import type { FirstColumn } from '../steps/first-column.js';

/** The filter has about 2^3 bits for each sample. */
const FILTER_SHIFT = 3;

const samplesFor = (length: number, step: number) => Math.floor(length / step) + 1;
const groupShiftFor = (step: number) => Math.max(0, highestBit(step) - FILTER_SHIFT);
const filterWordsFor = (length: number, step: number) => paddedWordsFor(length >>> groupShiftFor(step));

/** The rows of the positions that are multiples of `step`, and back: V, S_A and S_T in BN §2.3. */
export class Samples extends Structure {
  private readonly groupShift: number;

  private constructor(
    readonly step: number,
    private readonly rows: SparseBitVector,
    /** A bit for each small group of rows, set if one is sampled. It spares seven searches of `rows` in eight. */
    private readonly filter: Int32Array,
    /** For each of `rows`, its position divided by `step`. */
    private readonly positions: PackedArray,
    /** The inverse of `positions`. */
    private readonly ranks: PackedArray,
  ) {
    super();
    this.groupShift = groupShiftFor(step);
  }

  static from({ sa, length, settings: { sampling: step } }: Source, _first: FirstColumn): Samples {
    const [rows, positions, ranks] = [0, 1, 2].map(() => new Uint32Array(samplesFor(length, step)));
    const filter = new Int32Array(filterWordsFor(length, step));
    for (let row = 0, rank = 0; row < sa.length; row++) {
      if (sa[row] % step !== 0) continue;
      const group = row >>> groupShiftFor(step);
      filter[group >>> 5] |= 1 << group;
      rows[rank] = row;
      positions[rank] = sa[row] / step;
      ranks[sa[row] / step] = rank++;
    }
    return new Samples(
      step,
      SparseBitVector.fromPositions(sa.length, rows),
      filter,
      PackedArray.from(positions),
      PackedArray.from(ranks),
    );
  }

  /** False only if no row in [start, end), which is not empty, is sampled. */
  private mayLieIn(start: number, end: number): boolean {
    const group = start >>> this.groupShift;
    const further = ((end - 1) >>> this.groupShift) - group;
    return further > 31 || readWord(this.filter, group) << (31 - further) !== 0;
  }

  /** Appends the positions sampled in [start, end), each plus `offset`, to the `filled` of `found`. Gives its new fill. */
  collect(start: number, end: number, offset: number, found: Uint32Array, filled: number): number {
    if (!this.mayLieIn(start, end)) return filled;
    const last = this.rows.rank1(end);
    let at = filled;
    for (let rank = this.rows.rank1(start); rank < last; rank++)
      found[at++] = this.positions.get(rank) * this.step + offset;
    return at;
  }

  /** The position in `row`, or −1 if it is not sampled. */
  positionIn(row: number): number {
    const group = row >>> this.groupShift;
    return (this.filter[group >>> 5] >>> group) & 1 ? this.lookUp(row) : -1;
  }

  private lookUp(row: number): number {
    return this.rows.get(row) === 1 ? this.positions.get(this.rows.rank1(row)) * this.step : -1;
  }

  /** The row of a position that is a multiple of `step`. */
  rowOf(position: number): number {
    return this.rows.select1(this.ranks.get(position / this.step));
  }

  toRecord(): StructureRecord {
    const { step, rows, filter, positions, ranks } = this;
    return { kind: 'SuffixSamples', version: 1, fields: { step, rows, filter, positions, ranks } };
  }

  static fromRecord(record: RecordReader, { length }: FirstColumn): Samples {
    const step = record.expect('SuffixSamples', 1).integer('step', 1, MAX_SAMPLING);
    const rows = SparseBitVector.fromRecord(record.record('rows'));
    const [positions, ranks] = ['positions', 'ranks'].map((name) => PackedArray.fromRecord(record.record(name)));
    const complete = [rows.ones, positions.length, ranks.length].every((count) => count === samplesFor(length, step));
    record.check(complete && rows.length === length + 1, 'rows');
    return new Samples(step, rows, record.array('filter', Int32Array, filterWordsFor(length, step)), positions, ranks);
  }
}
