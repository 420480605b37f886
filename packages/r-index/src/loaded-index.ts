// The queries of `RIndex`. This file imports nothing that builds, so it is all that `@refrain/r-index/load` needs.
import type {
  BwtMatch,
  IndexBwt,
  RecordReader,
  Stored,
  Structure,
  StructureRecord,
  Symbols,
  Text,
  TextIndex,
} from '@refrain/core';
import { queryingParts, toSymbols } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import {
  type ApproximateMatch,
  type ApproximateOptions,
  createMatch,
  type Match,
  type MatchingStatistics,
  type MatchParts,
  type MaximalMatches,
  type MaximalMatchOptions,
  matchingStatistics,
  maximalMatches,
  searchApproximately,
} from '@refrain/search';
import { LocatingIndex } from './base.js';
import { chunksOf } from './bookmarks.js';
import {
  customPartsOf,
  type IndexParts,
  type LoadOptions,
  loadParts,
  type PartName,
  type Preset,
  readIndexRecord,
} from './parts.js';

/**
 * An index that can be opened, queried and saved, but not built or verified. The `RIndex` of the main entry extends this
 * class, and so does that of `@refrain/r-index/load`.
 */
export class LoadedIndex extends LocatingIndex<IndexBwt & Structure> implements TextIndex {
  /** The preset that gave the parts, apart from `customParts`. */
  readonly preset: Preset;
  /** The option of that name: 0 unless samples were dropped. */
  readonly subsampling: number;
  /** The row of the whole text. A match that holds it occurs at position 0. */
  readonly sentinelRow: number;

  protected constructor(
    /** The BWT, the locator and the extractor. `RIndex.fromParts` takes them, with any of them replaced. */
    readonly parts: Required<IndexParts>,
  ) {
    const { preset, bwt, locator, extractor } = parts;
    super(bwt, locator, extractor);
    this.preset = preset;
    this.subsampling = locator.subsampling ?? 0;
    this.sentinelRow = extractor.bookmarks?.rows.get(0) ?? queryingParts(() => bwt.psi(0));
  }

  /** The parts as `@refrain/search` takes them. */
  get matchParts(): MatchParts<BwtMatch> {
    return this.parts;
  }

  /** The parts that are not those of `preset`. */
  get customParts(): readonly PartName[] {
    return customPartsOf(this.parts);
  }

  /**
   * The match of `pattern`, which can be extended to the left one symbol at a time. Its `precedingSymbols` takes a step
   * for each run among the rows.
   * @example
   * RIndex.from('abracadabra').search('ra').prepend('b').prepend(0x61).count; // 2, for abra
   */
  search(pattern: Text = ''): Match {
    const symbols = toSymbols('pattern', pattern);
    return createMatch(this.matchParts, this.bwt.search(symbols), symbols.length);
  }

  /**
   * The super-maximal exact matches of `read`: the parts of it that the text has, and that lie within no longer one.
   * A symbol takes one step of a search, and a match that overlaps the next by ℓ symbols up to O(ℓ log ℓ) more.
   * @example
   * RIndex.from('GATTACA').maximalMatches('TTAGAT', { minLength: 3 }).starts; // Uint32Array [0, 3]
   */
  maximalMatches(read: Text, options?: MaximalMatchOptions): MaximalMatches {
    return maximalMatches(this, read, options);
  }

  /** For each offset of `read`, the length of the longest match that starts there, and a position of it in the text. */
  matchingStatistics(read: Text): MatchingStatistics {
    return matchingStatistics(this, read);
  }

  /**
   * The strings of the text that differ from `pattern` in at most `mismatches` places, each once, in no order. One of
   * `mismatches` + 1 pieces of the pattern must occur as it is, so only the surroundings of those are tried.
   * @example
   * const matches = RIndex.from('TTGATCACA').searchApproximately('GATTACA', { mismatches: 1 });
   * Array.from(matches, (match) => match.locate()); // [Uint32Array [2]]
   */
  searchApproximately(pattern: Text, options: ApproximateOptions): IterableIterator<ApproximateMatch> {
    return searchApproximately(this, pattern, options);
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one, in O(log r) time each. */
  extractAfter(row: number, length: number): Symbols {
    return this.bwt.extractAfter(row, length);
  }

  /** The whole text in pieces. */
  textChunks(): IterableIterator<Symbols> {
    return chunksOf(this.extractor, this.length);
  }

  /** The runs of the BWT, from which `RIndex.fromRuns` builds any other preset. */
  toRuns(): BwtRuns {
    return this.bwt.toRuns();
  }

  toRecord(): StructureRecord {
    const { preset, bwt, locator, extractor } = this.parts;
    // An index has the lowest version that can hold it: 2 allows subsampling, and 3 any parts.
    if (this.customParts.length > 0) return { kind: 'RIndex', version: 3, fields: { preset, bwt, locator, extractor } };
    return {
      kind: 'RIndex',
      version: this.subsampling > 0 ? 2 : 1,
      fields: { preset, bwt, locator, bookmarks: extractor },
    };
  }

  static fromRecord(record: RecordReader, options: LoadOptions = {}): LoadedIndex {
    return new LoadedIndex(loadParts(record, options));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release. */
  static fromBytes(bytes: Stored, options: LoadOptions = {}): LoadedIndex {
    return LoadedIndex.fromRecord(readIndexRecord(bytes, options), options);
  }
}
