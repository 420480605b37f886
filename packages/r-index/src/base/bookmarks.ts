import { PackedArray, type RecordReader, Structure, type StructureRecord, type Symbols } from '@refrain/core';
import type { MoveBwt, SampledRuns, SearchableBwt } from '@refrain/rlbwt';

export type BackwardReader = Pick<SearchableBwt, 'length' | 'extractBefore'>;

const CHUNK_SYMBOLS = 2 ** 19;

/** The rows of evenly spaced suffixes. Any part of the text is read backwards from the next of them (NT §5.1). */
export class Bookmarks extends Structure {
  private constructor(
    readonly spacing: number,
    readonly rows: PackedArray,
  ) {
    super();
  }

  static from({ bookmarkSpacing, bookmarkRows }: SampledRuns): Bookmarks {
    return new Bookmarks(bookmarkSpacing, PackedArray.from(bookmarkRows));
  }

  extract(bwt: BackwardReader, start: number, end: number): Symbols {
    if (start === end) return bwt.extractBefore(0, 0);
    const next = Math.ceil(end / this.spacing);
    // Past the last bookmark comes the end of the text, which is row 0.
    if (next === this.rows.length) return bwt.extractBefore(0, end - start, bwt.length - 1 - end);
    return bwt.extractBefore(this.rows.get(next), end - start, next * this.spacing - end);
  }

  /** The whole text from left to right, in at least one chunk. */
  *chunks(bwt: MoveBwt): Generator<Symbols> {
    const { spacing, rows } = this;
    const blocks = Math.ceil(CHUNK_SYMBOLS / spacing);
    for (let next = 1; next < rows.length; next += blocks) {
      yield bwt.extractBlocks(rows.slice(next, Math.min(rows.length, next + blocks)), spacing);
    }
    yield this.extract(bwt, (rows.length - 1) * spacing, bwt.length - 1);
  }

  toRecord(): StructureRecord {
    return { kind: 'Bookmarks', version: 1, fields: { spacing: this.spacing, rows: this.rows } };
  }

  static fromRecord(record: RecordReader, rowCount: number): Bookmarks {
    record.expect('Bookmarks', 1);
    const spacing = record.integer('spacing', 1);
    const rows = PackedArray.fromRecord(record.record('rows'));
    record.check(rows.length === Math.ceil(rowCount / spacing), 'rows');
    return new Bookmarks(spacing, rows);
  }
}
