import {
  type Extractor,
  type IndexBwt,
  PackedArray,
  type RecordReader,
  Structure,
  type StructureRecord,
  type Symbols,
} from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import type { SampledRuns } from '@refrain/rlbwt';

type BackwardReader = Pick<IndexBwt, 'length' | 'extractBefore' | 'extractBlocks'>;

/** Symbols that are decoded in one batch, and that make one chunk of the whole text. */
const BATCH_SYMBOLS = 2 ** 19;

/** A batch of fewer blocks, each from one bookmark to the next, is no quicker than one walk. */
const MIN_BLOCKS = 4;

/** The whole text, of `length` symbols, from left to right. Chunks end at bookmarks, and there is at least one. */
export function* chunksOf(extractor: Extractor, length: number): Generator<Symbols> {
  const spacing = extractor.bookmarks?.spacing ?? 1;
  const size = spacing * Math.ceil(BATCH_SYMBOLS / spacing);
  for (let start = 0; start === 0 || start < length; start += size) {
    yield extractor.extract(start, Math.min(length, start + size));
  }
}

/** Reads any part of the text backwards from the next bookmark (NT §5.1). */
export class BookmarkExtractor extends Structure implements Extractor {
  constructor(
    private readonly bwt: BackwardReader,
    readonly bookmarks: { readonly spacing: number; readonly rows: PackedArray },
  ) {
    super();
  }

  static from({ bookmarkSpacing, bookmarkRows }: SampledRuns, bwt: BackwardReader): BookmarkExtractor {
    return new BookmarkExtractor(bwt, { spacing: bookmarkSpacing, rows: PackedArray.from(bookmarkRows) });
  }

  /** A long range is read from all the bookmarks in it at once, where the BWT can. */
  extract(start: number, end: number): Symbols {
    const { bwt } = this;
    const { spacing, rows } = this.bookmarks;
    const first = Math.ceil(start / spacing);
    const last = Math.floor(end / spacing);
    if (!bwt.extractBlocks || last - first < MIN_BLOCKS) return this.walk(start, end);
    const head = this.walk(start, first * spacing);
    const text = symbolArray(end - start, head.BYTES_PER_ELEMENT);
    text.set(head);
    const blocks = Math.max(MIN_BLOCKS, Math.ceil(BATCH_SYMBOLS / spacing));
    for (let block = first; block < last; block += blocks) {
      const ends = rows.slice(block + 1, Math.min(last, block + blocks) + 1);
      text.set(bwt.extractBlocks(ends, spacing), block * spacing - start);
    }
    text.set(this.walk(last * spacing, end), last * spacing - start);
    return text;
  }

  private walk(start: number, end: number): Symbols {
    const { bwt } = this;
    const { spacing, rows } = this.bookmarks;
    if (start === end) return bwt.extractBefore(0, 0);
    const next = Math.ceil(end / spacing);
    // Past the last bookmark comes the end of the text, which is row 0.
    if (next === rows.length) return bwt.extractBefore(0, end - start, bwt.length - 1 - end);
    return bwt.extractBefore(rows.get(next), end - start, next * spacing - end);
  }

  toRecord(): StructureRecord {
    return { kind: 'Bookmarks', version: 1, fields: { ...this.bookmarks } };
  }

  static fromRecord(record: RecordReader, bwt: BackwardReader): BookmarkExtractor {
    const spacing = record.expect('Bookmarks', 1).integer('spacing', 1);
    const rows = PackedArray.fromRecord(record.record('rows'));
    record.check(rows.length === Math.ceil(bwt.length / spacing), 'rows');
    return new BookmarkExtractor(bwt, { spacing, rows });
  }
}
