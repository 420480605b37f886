import { PackedArray, type RecordReader, Structure, type StructureRecord, type Symbols } from '@refrain/core';
import { checkInteger, checkIntegers } from '@refrain/core/internal';
import type { SampledRuns, SearchableBwt } from '@refrain/rlbwt';

function countFor(bwt: SearchableBwt, spacing: number): number {
  return Math.floor((bwt.length - 1) / spacing) + 1;
}

/** The rows of evenly spaced suffixes. Any part of the text is read backwards from the next of them (NT §5.1). */
export class Bookmarks extends Structure {
  private constructor(
    readonly spacing: number,
    readonly rows: PackedArray,
  ) {
    super();
  }

  static from({ bookmarkSpacing, bookmarkRows }: SampledRuns, bwt: SearchableBwt): Bookmarks {
    checkInteger('bookmarkSpacing', bookmarkSpacing, 1);
    checkIntegers('bookmarkRows', bookmarkRows, bwt.length);
    const count = countFor(bwt, bookmarkSpacing);
    checkInteger('bookmarkRows.length', bookmarkRows.length, count, count);
    return new Bookmarks(bookmarkSpacing, PackedArray.from(bookmarkRows));
  }

  extract(bwt: SearchableBwt, start: number, end: number): Symbols {
    if (start === end) return bwt.extractBefore(0, 0);
    const next = Math.ceil(end / this.spacing);
    // Past the last bookmark comes the end of the text, which is row 0.
    if (next === this.rows.length) return bwt.extractBefore(0, end - start, bwt.length - 1 - end);
    return bwt.extractBefore(this.rows.get(next), end - start, next * this.spacing - end);
  }

  toRecord(): StructureRecord {
    return { kind: 'Bookmarks', version: 1, fields: { spacing: this.spacing, rows: this.rows } };
  }

  static fromRecord(record: RecordReader, bwt: SearchableBwt): Bookmarks {
    record.expect('Bookmarks', 1);
    const spacing = record.integer('spacing', 1);
    const rows = PackedArray.fromRecord(record.record('rows'));
    record.check(rows.length === countFor(bwt, spacing), 'rows');
    return new Bookmarks(spacing, rows);
  }
}
