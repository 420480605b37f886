// The queries of `Collection`. This file imports nothing that builds, so it is all that `@refrain/collection/load` needs.
import {
  type Engine,
  type EngineReport,
  type SpaceReport,
  Structure,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkIndex, checkInteger, checkRange, checkString, toSymbols } from '@refrain/core/toolkit';
import { type Format, isSequenceFormat, type NoticeOptions, parseRegion, type Region } from '@refrain/formats';
import type { PartName, Preset } from '@refrain/r-index';
import { type Context, fromWholeCharacter, TextWindow, toWholeCharacter } from './extract.js';
import { isTextFormat } from './formats.js';
import { type HitLine, HitLines, type LineOptions } from './lines/hit-lines.js';
import { boundsOf, type Parts, partsToRecord } from './parts.js';
import { countByDocument, type DocumentCounts, documentsWithAll } from './search/documents.js';
import { chunkSizeOf, type Hits } from './search/hits.js';
import { type CollectionMatch, DocumentMatch } from './search/match.js';
import {
  type MaximalMatchOptions,
  type ReadMatches,
  ReadSearch,
  type ReadStatistics,
  type StatisticsOptions,
} from './search/reads.js';
import { type HitOptions, type Letters, Search, type SearchOptions } from './search/search.js';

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
  /** The parts of the index that are not those of `preset`. It is left out if there are none. */
  readonly customParts?: readonly PartName[];
  readonly format: Format;
  /** The memory that it takes, part by part. */
  readonly space: SpaceReport;
}

/**
 * The queries of a collection. The `Collection` of the main entry extends this class, and so does that of
 * `@refrain/collection/load`.
 */
export class LoadedCollection extends Structure implements EngineReport {
  readonly documentCount: number;
  /** The sum of the documents' lengths. */
  readonly length: number;
  readonly format: Format;
  /** Whether the documents are FASTA or FASTQ records. */
  readonly holdsSequences: boolean;
  /** That of its index. */
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly patterns: Search;
  private readonly reads: ReadSearch;
  private readonly window: TextWindow;
  private lines: HitLines | undefined;

  /** Collections are made by the static methods. */
  protected constructor(parts: never);
  /** @internal The parts are left out of the declarations. */
  protected constructor(parts: Parts, countLetters?: () => Letters);
  protected constructor(
    private readonly parts: Parts,
    countLetters?: () => Letters,
  ) {
    super();
    this.documentCount = parts.catalog.length;
    this.length = parts.index.length - this.documentCount;
    this.format = parts.format;
    this.holdsSequences = isSequenceFormat(parts.format);
    this.engine = parts.index.engine;
    this.engineReason = parts.index.engineReason;
    this.patterns = new Search(parts, countLetters);
    this.reads = new ReadSearch(this.patterns);
    this.window = new TextWindow(parts);
  }

  /** @internal For `Shards`, which count the letters of all their members. */
  static asShard(parts: Parts, countLetters: () => Letters): LoadedCollection {
    return new LoadedCollection(parts, countLetters);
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
    return this.patterns.count(pattern, options);
  }

  /** `count` for each of `patterns`, and faster than one by one. */
  countMany(patterns: readonly Text[], options: SearchOptions = {}): Float64Array {
    return this.patterns.countMany(patterns, options);
  }

  /**
   * Where `pattern` occurs, in order.
   * @throws RangeError if it is empty; InputError (`NO_STRANDS`) for both strands of what is not DNA or RNA.
   */
  locate(pattern: Text, options: HitOptions = {}): Hits {
    return this.patterns.locate(pattern, options).take();
  }

  /** The hits of `locate`, at most `chunkSize` at a time. To sort them it still holds one integer for every hit. */
  locateChunks(pattern: Text, options: HitOptions & { readonly chunkSize?: number } = {}): IterableIterator<Hits> {
    const chunkSize = chunkSizeOf(options);
    return this.patterns.locate(pattern, options).chunks(chunkSize);
  }

  /**
   * The match of `pattern`, which can be extended to the left one symbol at a time. The empty pattern is allowed, as a
   * point to start from.
   * @example
   * const genomes = Collection.from([{ name: 'a', text: 'GATTACA' }, { name: 'b', text: 'tacg' }], { format: 'fasta' });
   * genomes.search('AC').precedingSymbols().symbols; // Uint32Array [84], for T
   * genomes.search('AC').prepend('t').locate().documents; // Uint32Array [0, 1]
   */
  search(pattern: Text = ''): CollectionMatch {
    const symbols = this.patterns.asIndexed(toSymbols('pattern', pattern));
    return new DocumentMatch(this.patterns, this.parts.index.search(symbols));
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
    return documentsWithAll(this, patterns, options);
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
    const { runs, preset, subsampling, customParts } = this.parts.index;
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
      ...(customParts.length > 0 && { customParts }),
      format,
      space: this.space(),
    };
  }

  toRecord(): StructureRecord {
    return partsToRecord(this.parts);
  }
}

/** What a `Collection` and `Shards` have in common: searching and reading back. */
export type Searchable = Pick<
  LoadedCollection,
  | 'documentCount'
  | 'length'
  | 'format'
  | 'holdsSequences'
  | 'name'
  | 'indexOf'
  | 'header'
  | 'lengthOf'
  | 'count'
  | 'countMany'
  | 'locate'
  | 'locateChunks'
  | 'locateLines'
  | 'documentsWith'
  | 'documentsWithAll'
  | 'maximalMatches'
  | 'matchingStatistics'
  | 'extract'
  | 'extractChunks'
  | 'context'
  | 'region'
>;
