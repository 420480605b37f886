import { PackedArray, type RecordReader, Structure, type StructureRecord, type Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import type { MoveBwt, SampledRuns, SearchableBwt } from '@refrain/rlbwt';

export type BackwardReader = Pick<SearchableBwt, 'length' | 'extractBefore'> & Partial<Pick<MoveBwt, 'extractBlocks'>>;

/** About this much is decoded at once. */
const BATCH_SYMBOLS = 2 ** 19;

/** Fewer stretches between bookmarks are no quicker side by side. */
const LEAST_BLOCKS = 4;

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

  /** A long range is read from all the bookmarks in it at once, where the BWT can. */
  extract(bwt: BackwardReader, start: number, end: number): Symbols {
    const { spacing, rows } = this;
    const first = Math.ceil(start / spacing);
    const last = Math.floor(end / spacing);
    if (!bwt.extractBlocks || last - first < LEAST_BLOCKS) return this.walk(bwt, start, end);
    const head = this.walk(bwt, start, first * spacing);
    const text = symbolArray(end - start, head.BYTES_PER_ELEMENT);
    text.set(head);
    const blocks = Math.max(LEAST_BLOCKS, Math.ceil(BATCH_SYMBOLS / spacing));
    for (let block = first; block < last; block += blocks) {
      const ends = rows.slice(block + 1, Math.min(last, block + blocks) + 1);
      text.set(bwt.extractBlocks(ends, spacing), block * spacing - start);
    }
    text.set(this.walk(bwt, last * spacing, end), last * spacing - start);
    return text;
  }

  /** The whole text from left to right, in at least one chunk. */
  *chunks(bwt: BackwardReader): Generator<Symbols> {
    const length = bwt.length - 1;
    const size = this.spacing * Math.ceil(BATCH_SYMBOLS / this.spacing);
    for (let start = 0; start === 0 || start < length; start += size) {
      yield this.extract(bwt, start, Math.min(length, start + size));
    }
  }

  private walk(bwt: BackwardReader, start: number, end: number): Symbols {
    if (start === end) return bwt.extractBefore(0, 0);
    const next = Math.ceil(end / this.spacing);
    // Past the last bookmark comes the end of the text, which is row 0.
    if (next === this.rows.length) return bwt.extractBefore(0, end - start, bwt.length - 1 - end);
    return bwt.extractBefore(this.rows.get(next), end - start, next * this.spacing - end);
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
