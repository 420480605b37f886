import { EliasFano } from '@refrain/bitvectors';
import {
  type IntArray,
  type Integers,
  PackedArray,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import {
  checkIndex,
  checkInteger,
  checkRange,
  damaged,
  integerArray,
  permuted,
  sortedOrder,
} from '@refrain/core/toolkit';
import { MoveTable, rowsOf } from '@refrain/rlbwt';
import { steppingTable } from '@refrain/rlbwt/toolkit';
import { type AnalysisOptions, type RlbwtSource, runsOfSource, withTransform } from '../transform/transform.js';

export interface SampledSuffixArrayOptions extends AnalysisOptions {
  /** The distance between samples in the text. By default it is n/r, but at least 8. */
  readonly sampling?: number;
  /** Another name for `sampling`, which wins if both are given. */
  readonly spacing?: number;
}

const MIN_DEFAULT_SPACING = 8;

/**
 * The suffix array of n + 1 rows and its inverse, from the rows of every s-th suffix, in O(r + n/s) words (Kempa §5.1).
 *
 * Both queries take up to s steps of LF on a move table. `get` also looks for a sample at each, in O(log s) time.
 *
 * @example
 * const sa = SampledSuffixArray.fromRuns(buildRlbwt('banana'));
 * sa.slice(); // Uint32Array [6, 5, 3, 1, 0, 4, 2]
 * sa.rowOf(0); // 4
 */
export class SampledSuffixArray extends Structure implements IntArray {
  readonly length: number;

  private constructor(
    readonly spacing: number,
    private readonly lf: MoveTable,
    /** The row of each sample. */
    private readonly rows: PackedArray,
    private readonly sortedRows: EliasFano,
    /** The sample in each of `sortedRows`. */
    private readonly samples: PackedArray,
  ) {
    super();
    this.length = lf.length;
  }

  /**
   * Takes O(n/τ + (r + n/s)·(τ + log r) + rτ log r) time.
   * @throws InputError (`NOT_A_BWT`) if no text has this transform.
   */
  static fromRuns(rlbwt: RlbwtSource, options: SampledSuffixArrayOptions = {}): SampledSuffixArray {
    // Samples that come with the runs have another spacing, so they are left behind.
    const { symbols, lengths, sentinelRun } = runsOfSource(rlbwt);
    const runs = { symbols, lengths, sentinelRun };
    const rows = rowsOf(runs);
    const { spacing = Math.max(MIN_DEFAULT_SPACING, Math.ceil(rows / lengths.length) || 0) } = options;
    const { sampling = spacing } = options;
    checkInteger(options.sampling === undefined ? 'spacing' : 'sampling', sampling, 1);
    const withBookmarks = { ...options, bookmarkSpacing: sampling };
    return withTransform(runs, withBookmarks, 'sampling suffixes', ({ coded, samples }) => {
      const order = sortedOrder(samples.bookmarkRows, rows);
      const sortedRows = EliasFano.from(permuted(samples.bookmarkRows, order));
      const bookmarks = PackedArray.from(samples.bookmarkRows);
      return new SampledSuffixArray(sampling, steppingTable(coded), bookmarks, sortedRows, PackedArray.from(order));
    });
  }

  /** Where the suffix in `row` starts. */
  get(row: number): number {
    checkIndex('row', row, this.length);
    const { sortedRows, spacing } = this;
    const cursor = this.lf.cursor(row);
    for (let steps = 0, at = row; steps < Math.min(spacing, this.length); steps++, at = cursor.step()) {
      const index = sortedRows.predecessor(at);
      if (index >= 0 && sortedRows.get(index) === at) return this.samples.get(index) * spacing + steps;
    }
    throw damaged('its samples do not agree with its runs');
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    return integerArray(end - start, this.length - 1).map((_, i) => this.get(start + i));
  }

  /** The row of the suffix at `position`, from 0 to n: the inverse of `get`. */
  rowOf(position: number): number {
    checkIndex('position', position, this.length);
    const next = Math.ceil(position / this.spacing);
    // Past the last sample comes the end of the text, which is row 0.
    const cursor = this.lf.cursor(next < this.rows.length ? this.rows.get(next) : 0);
    for (let at = Math.min(next * this.spacing, this.length - 1); at > position; at--) cursor.step();
    return cursor.position;
  }

  toRecord(): StructureRecord {
    const { spacing, lf, rows, sortedRows, samples } = this;
    return { kind: 'SampledSuffixArray', version: 1, fields: { spacing, lf, rows, sortedRows, samples } };
  }

  static fromRecord(record: RecordReader): SampledSuffixArray {
    const spacing = record.expect('SampledSuffixArray', 1).integer('spacing', 1);
    const lf = MoveTable.fromRecord(record.record('lf'));
    const rows = PackedArray.fromRecord(record.record('rows'));
    const sortedRows = EliasFano.fromRecord(record.record('sortedRows'));
    const samples = PackedArray.fromRecord(record.record('samples'));
    const count = Math.ceil(lf.length / spacing);
    record.check(count > 0 && [rows, sortedRows, samples].every(({ length }) => length === count), 'samples');
    return new SampledSuffixArray(spacing, lf, rows, sortedRows, samples);
  }

  static fromBytes(bytes: Stored): SampledSuffixArray {
    return SampledSuffixArray.fromRecord(readRecord(bytes));
  }
}
