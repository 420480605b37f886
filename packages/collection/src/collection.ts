import {
  type BuildControl,
  type RecordReader,
  readRecord,
  type SpaceReport,
  type Stored,
  Structure,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import {
  checkArray,
  checkChoice,
  checkIndex,
  checkInteger,
  checkRange,
  checkString,
  toSymbols,
} from '@refrain/core/toolkit';
import { FORMATS, type Format, isSequenceFormat, type NoticeOptions, parseRegion, type Region } from '@refrain/formats';
import type { Preset } from '@refrain/r-index';
import { type Context, fromWholeCharacter, toWholeCharacter } from './context.js';
import { isTextFormat } from './formats.js';
import { type HitLine, HitLines, type LineOptions } from './lines/hit-lines.js';
import { boundsOf, type Parts, partsFromRecord, partsToRecord } from './parts.js';
import { type CollectionOptions, type NamedText, PartsWriter } from './parts-writer.js';
import { DocumentFinder } from './search/document-finder.js';
import { countByDocument, type DocumentCounts, inCommon } from './search/documents.js';
import type { Hits } from './search/hits.js';
import {
  type MaximalMatchOptions,
  type ReadMatches,
  ReadSearch,
  type ReadStatistics,
  type StatisticsOptions,
} from './search/reads.js';
import { type HitOptions, Search, type SearchOptions } from './search/search.js';
import { lettersOf, Strands } from './search/strands.js';
import { TextWindow } from './text-window.js';
import { verifyParts } from './verify.js';

/** What `refrain stats` reports. */
export interface CollectionStats {
  readonly documents: number;
  /** The sum of the documents' lengths. */
  readonly length: number;
  /** The runs in the Burrows-Wheeler transform, to which the size of the index is proportional. */
  readonly runs: number;
  /** The size of the collection when it is saved. */
  readonly bytes: number;
  readonly preset: Preset;
  /** The option of that name. It is left out if it is 0. */
  readonly subsampling?: number;
  readonly format: Format;
  /** The memory that it takes, part by part. */
  readonly space: SpaceReport;
}

/**
 * Named documents in one r-index, which finds every occurrence of a pattern and gives the documents back.
 *
 * Documents are numbered from 0 in the order in which they came, up to 2^30 of them. They are bytes, and a match
 * never crosses two. Sequences are searched without regard to letter case, but keep it. The space is that of the
 * index, O(r) words, and a few bytes for each document and each change of case.
 *
 * @example
 * const genomes = Collection.from([{ name: 'a', text: 'GATTACA' }, { name: 'b', text: 'tgtaa' }], { format: 'fasta' });
 * const hits = genomes.locate('TTACA', { bothStrands: true });
 * genomes.name(hits.documents[1]); // 'b'
 * hits.strands[1]; // -1
 */
export class Collection extends Structure {
  readonly documentCount: number;
  /** The sum of the documents' lengths. */
  readonly length: number;
  readonly format: Format;
  /** Whether the documents are FASTA or FASTQ records. */
  readonly holdsSequences: boolean;
  private readonly search: Search;
  private readonly reads: ReadSearch;
  private readonly window: TextWindow;
  private lines: HitLines | undefined;

  private constructor(
    private readonly parts: Parts,
    strands = new Strands(parts.format, () => lettersOf(parts)),
  ) {
    super();
    this.documentCount = parts.catalog.length;
    this.length = parts.index.length - this.documentCount;
    this.format = parts.format;
    this.holdsSequences = isSequenceFormat(parts.format);
    const finder = new DocumentFinder(parts.starts);
    this.search = new Search(parts, strands, finder);
    this.reads = new ReadSearch(parts, strands, finder);
    this.window = new TextWindow(parts);
  }

  /**
   * Indexes documents as they are, with nothing parsed. The format is `text` by default; `fasta` makes them sequences.
   * A repeated name becomes `name~2`, `name~3`, …, with a `RENAMED` notice.
   * @throws TypeError or RangeError if a document or an option is malformed.
   */
  static from(
    documents: Iterable<NamedText>,
    options: CollectionOptions & { readonly format?: Format } = {},
  ): Collection {
    const { format = 'text' } = options;
    checkChoice('format', format, FORMATS);
    const writer = new PartsWriter(format, options);
    for (const document of documents) writer.add(document);
    return new Collection(writer.finish());
  }

  /** @internal For `CollectionBuilder` and `Shards`. It is left out of the declarations, and so are the parts. */
  static fromParts(parts: Parts, strands?: Strands): Collection {
    return new Collection(parts, strands);
  }

  /** @internal For adding and merging. */
  static toParts(collection: Collection): Parts {
    return collection.parts;
  }

  /** @throws RangeError if there is no such document. */
  name(document: number): string {
    checkIndex('document', document, this.documentCount);
    return this.parts.catalog.name(document);
  }

  /** The number of the document called `name`, or −1. The first call hashes all names; later ones take O(1) time. */
  indexOf(name: string): number {
    checkString('name', name);
    return this.parts.catalog.indexOf(name);
  }

  /**
   * A record's header line as it was read, without its mark and trailing blanks. Otherwise, the name it came with.
   * @throws RangeError if there is no such document.
   */
  header(document: number): Uint8Array {
    checkIndex('document', document, this.documentCount);
    return this.parts.catalog.header(document);
  }

  /** @throws RangeError if there is no such document. */
  lengthOf(document: number): number {
    checkIndex('document', document, this.documentCount);
    const { start, end } = boundsOf(this.parts, document);
    return end - start;
  }

  /**
   * How often `pattern` occurs, overlaps included.
   * @throws RangeError if it is empty; InputError (`NO_STRANDS`) for both strands of what is not DNA or RNA.
   */
  count(pattern: Text, options: SearchOptions = {}): number {
    return this.search.count(pattern, options);
  }

  /** `count` for each of `patterns`, and faster than one by one. */
  countMany(patterns: readonly Text[], options: SearchOptions = {}): Float64Array {
    return this.search.countMany(patterns, options);
  }

  /**
   * Where `pattern` occurs, in order.
   * @throws RangeError if it is empty; InputError (`NO_STRANDS`) for both strands of what is not DNA or RNA.
   */
  locate(pattern: Text, options: HitOptions = {}): Hits {
    const cursor = this.search.locate(pattern, options);
    return cursor.take(cursor.remaining);
  }

  /** The hits of `locate`, at most `chunkSize` at a time. To sort them it still holds one integer for every hit. */
  locateChunks(pattern: Text, options: HitOptions & { readonly chunkSize?: number } = {}): IterableIterator<Hits> {
    const { chunkSize = 2 ** 16 } = options;
    checkInteger('chunkSize', chunkSize, 1);
    return this.search.locate(pattern, options).chunks(chunkSize);
  }

  /**
   * The lines that hold the hits of `locate`, in order and with their numbers. No document is decoded whole for that.
   * @throws InputError (`NO_LINES`) for sequences.
   */
  locateLines(pattern: Text, options: LineOptions = {}): IterableIterator<HitLine> {
    this.lines ??= new HitLines(this.parts);
    return this.lines.of(this.locateChunks(pattern, options), toSymbols('pattern', pattern).length, options);
  }

  /** Which documents hold `pattern`, and how often. It takes the time of `locate`. */
  documentsWith(pattern: Text, options: SearchOptions = {}): DocumentCounts {
    return countByDocument(this.locateChunks(pattern, { ...options, limit: undefined }));
  }

  /** `documentsWith` for each of `patterns`, kept to the documents that hold them all. */
  documentsWithAll(patterns: readonly Text[], options: SearchOptions = {}): DocumentCounts[] {
    checkArray('patterns', patterns);
    return inCommon(patterns, (pattern, isNeeded) =>
      countByDocument(this.locateChunks(pattern, { ...options, limit: isNeeded ? undefined : 0 })),
    );
  }

  /**
   * The parts of `read` that occur, and lie within no longer one that does, in time about linear in the read.
   * @example
   * const genomes = Collection.from([{ name: 'a', text: 'GATTACA' }], { format: 'fasta' });
   * genomes.maximalMatches('TTACAGAT', { minLength: 3 }).starts; // Uint32Array [0, 5]
   */
  maximalMatches(read: string | Uint8Array, options: MaximalMatchOptions = {}): ReadMatches {
    return this.reads.maximalMatches(read, options);
  }

  /** For each offset of `read`, the longest match that starts there. A letter that the collection lacks ends a match. */
  matchingStatistics(read: string | Uint8Array, options: StatisticsOptions = {}): ReadStatistics {
    return this.reads.statistics(read, options);
  }

  /**
   * The bytes [start, end) of a document, all of it by default, in their original case. Calls that move forward
   * through the collection share their work, so reading many small documents in order is as fast as one large one.
   * @throws RangeError if there is no such document or range.
   */
  extract(document: number, start = 0, end?: number): Uint8Array {
    return this.window.read(...this.inText(document, start, end));
  }

  /** The bytes of `extract` in pieces of at most 2 MiB, for a document of any length. */
  extractChunks(document: number, start = 0, end?: number): IterableIterator<Uint8Array> {
    return this.window.chunks(...this.inText(document, start, end));
  }

  /** Where a range of a document lies in the text of all of them. */
  private inText(document: number, start: number, end: number | undefined): [start: number, end: number] {
    const length = this.lengthOf(document);
    checkRange(start, end ?? length, length);
    const offset = this.parts.starts.get(document);
    return [offset + start, offset + (end ?? length)];
  }

  /**
   * A region and up to `width` bytes of its document on each side. Text is not cut inside a UTF-8 character.
   * @throws RangeError if there is no such region.
   */
  context({ document, start, end }: Region, width: number): Context {
    const length = this.lengthOf(document);
    checkRange(start, end, length);
    checkInteger('width', width);
    const [from, to] = [Math.max(0, start - width), Math.min(length, end + width)];
    const bytes = this.extract(document, from, to);
    const [before, after] = [bytes.subarray(0, start - from), bytes.subarray(end - from)];
    const isText = isTextFormat(this.format);
    return {
      before: isText && from > 0 ? fromWholeCharacter(before) : before,
      match: bytes.subarray(start - from, end - from),
      after: isText && to < length ? toWholeCharacter(after) : after,
    };
  }

  /**
   * Reads `name` or `name:from-to`, from 1 and inclusive, as in `samtools faidx`. A whole name wins over a range.
   * Either bound may be left out, and an end past the document's is cut back, with a `CLIPPED` notice.
   *
   * @example
   * Collection.from([{ name: 'a', text: 'GATTACA' }]).region('a:2-4'); // { document: 0, start: 1, end: 4 }
   *
   * @throws InputError: `UNKNOWN_DOCUMENT` or `BAD_REGION`.
   */
  region(text: string, options: NoticeOptions = {}): Region {
    return parseRegion(text, this, options);
  }

  stats(): CollectionStats {
    const { runs, preset, subsampling } = this.parts.index;
    let bytes = 0;
    for (const chunk of this.toChunks()) bytes += chunk.length;
    const { documentCount: documents, length, format } = this;
    return {
      documents,
      length,
      runs,
      bytes,
      preset,
      ...(subsampling > 0 && { subsampling }),
      format,
      space: this.space(),
    };
  }

  /**
   * Checks the whole structure, beyond the checksum that loading has checked: the index, where the documents end,
   * their names and their case. It takes time linear in the length.
   * @throws FormatError (`DAMAGED`).
   */
  verify(control: BuildControl = {}): void {
    verifyParts(this.parts, control);
  }

  toRecord(): StructureRecord {
    return partsToRecord(this.parts);
  }

  static fromRecord(record: RecordReader): Collection {
    return new Collection(partsFromRecord(record));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged, of another kind or from a newer release. */
  static fromBytes(bytes: Stored): Collection {
    return Collection.fromRecord(readRecord(bytes));
  }
}
