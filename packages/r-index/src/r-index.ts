import { buildRuns } from '@refrain/construction';
import {
  type BuildControl,
  type MemoryControl,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import { checkInteger, toSymbols, withinMemory } from '@refrain/core/toolkit';
import { type BwtMatch, type BwtRuns, MoveBwt, type SampledRuns, sampleRuns } from '@refrain/rlbwt';
import { Bookmarks } from './base/bookmarks.js';
import { LocatingIndex } from './base/locating-index.js';
import { buildParts } from './build-parts.js';
import type { Locator } from './locators/locator.js';
import { SubsampledLocator } from './locators/subsampled-locator.js';
import { LocatingMatch, type Match } from './match.js';
import { checkOptions, type RIndexOptions } from './options.js';
import { type LoadOptions, type Preset, type PresetBwt, RECIPES, readPreset } from './presets.js';
import { type ApproximateMatch, type ApproximateOptions, findApproximately } from './reads/approximate.js';
import { findMaximalMatches } from './reads/maximal-matches.js';
import { asColumns, type MatchingStatistics, type MaximalMatches, statisticsOf } from './reads/results.js';
import { verifyParts } from './verify.js';

/**
 * A full-text index in O(r) words, where r is the number of runs in the text's BWT. It replaces the text. The preset
 * `fast` has no such bound, but is of that order in practice.
 *
 * | Preset     | A symbol of a search  | An occurrence | A symbol extracted    |
 * |------------|-----------------------|---------------|-----------------------|
 * | `fast`     | O(log σ)              | O(1)          | O(1)                  |
 * | `balanced` | O(log σ)              | O(1)          | O(1)                  |
 * | `compact`  | O(log(n/r) + log σ)   | O(log(n/r))   | O(log(n/r) + log σ)   |
 *
 * Gagie, Navarro and Prezza 2020; Nishimoto and Tabei 2021.
 *
 * @example
 * const index = RIndex.from('abracadabra');
 * index.count('abra'); // 2
 * index.locate('abra'); // Uint32Array [7, 0]
 * index.extract(4, 7); // the bytes of 'cad'
 */
export class RIndex extends LocatingIndex<PresetBwt> implements TextIndex {
  /** The option of that name: 0 unless samples were dropped. */
  readonly subsampling: number;
  /** The row of the whole text. A match that holds it occurs at position 0. */
  readonly sentinelRow: number;

  private constructor(
    readonly preset: Preset,
    bwt: PresetBwt,
    locator: Locator,
    bookmarks: Bookmarks,
  ) {
    super(bwt, locator, bookmarks);
    this.subsampling = locator instanceof SubsampledLocator ? locator.reach : 0;
    this.sentinelRow = bookmarks.rows.get(0);
  }

  /** Indexes a text in memory. `RIndexBuilder` takes a stream. */
  static from(text: Text, options: RIndexOptions = {}): RIndex {
    checkOptions(options);
    return RIndex.fromRuns(buildRuns(text, options), options);
  }

  /**
   * Indexes the text whose BWT has `runs`, without the text. Runs that lack samples are sampled, in O(n) time.
   * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
   */
  static fromRuns(runs: BwtRuns | SampledRuns, options: RIndexOptions = {}): RIndex {
    const preset = checkOptions(options);
    const { bwt, locator, bookmarks } = buildParts(preset, runs, options);
    return new RIndex(preset, bwt, locator, bookmarks);
  }

  /**
   * The match of `pattern`, which can be extended to the left one symbol at a time.
   * @example
   * RIndex.from('abracadabra').search('ra').prepend('b').prepend(0x61).count; // 2, for abra
   */
  search(pattern: Text = ''): Match {
    const symbols = toSymbols('pattern', pattern);
    return this.matchOf(this.bwt.search(symbols), symbols.length);
  }

  /**
   * The super-maximal exact matches of `read`: the parts of it that the text has, and that lie within no longer one.
   * A symbol takes one step of a search, and a match that overlaps the next by ℓ symbols up to O(ℓ log ℓ) more.
   * @example
   * RIndex.from('GATTACA').maximalMatches('TTAGAT', { minLength: 3 }).starts; // Uint32Array [0, 3]
   */
  maximalMatches(read: Text, { minLength = 1 }: { readonly minLength?: number } = {}): MaximalMatches {
    checkInteger('minLength', minLength, 1);
    const found = findMaximalMatches(this.bwt, toSymbols('read', read), minLength);
    return asColumns(found, this.length, ({ rows, start, end }) => this.matchOf(rows, end - start));
  }

  /** For each offset of `read`, the length of the longest match that starts there, and a position of it in the text. */
  matchingStatistics(read: Text): MatchingStatistics {
    const symbols = toSymbols('read', read);
    return statisticsOf(this.maximalMatches(symbols), symbols.length, this.length);
  }

  /**
   * The strings of the text that differ from `pattern` in at most `mismatches` places, each once, in no order. One of
   * `mismatches` + 1 pieces of the pattern must occur as it is, so only the surroundings of those are tried.
   * @example
   * const matches = RIndex.from('TTGATCACA').searchApproximately('GATTACA', { mismatches: 1 });
   * Array.from(matches, (match) => match.locate()); // [Uint32Array [2]]
   */
  searchApproximately(pattern: Text, options: ApproximateOptions): IterableIterator<ApproximateMatch> {
    const symbols = toSymbols('pattern', pattern);
    return findApproximately(this.bwt, symbols, options, (rows) => this.matchOf(rows, symbols.length));
  }

  private matchOf(rows: BwtMatch, length: number): Match {
    return new LocatingMatch(this.locator, this.bwt, rows, length);
  }

  /** The whole text in pieces, read from many bookmarks at once. The preset `compact` builds a move table for that. */
  textChunks(): IterableIterator<Symbols> {
    return this.bookmarks.chunks(this.bwt instanceof MoveBwt ? this.bwt : MoveBwt.from(this.toRuns()));
  }

  /** The runs of the BWT, from which `fromRuns` builds any other preset. */
  toRuns(): BwtRuns {
    return this.bwt.toRuns();
  }

  /** `toRuns` with the samples, as `buildRuns` gave them. It takes O(r) queries, or with `subsampling` O(n) time. */
  toSampledRuns(control: MemoryControl = {}): SampledRuns {
    return withinMemory(control, { task: 'reading the samples' }, () => {
      const { locator, bookmarks, bookmarkSpacing } = this;
      const runs = this.toRuns();
      if (!locator.runEnds) return sampleRuns(runs, { ...control, bookmarkSpacing });
      const bookmarkRows = bookmarks.rows.slice();
      return { ...runs, ...locator.runEnds(runs.lengths), bookmarkSpacing, bookmarkRows };
    });
  }

  /**
   * Checks in O(n) time that the parts describe one text. Loading has already checked the checksum.
   * @throws FormatError (`DAMAGED`) if they do not.
   */
  verify(control: BuildControl = {}): void {
    verifyParts(this.bwt, this.locator, this.bookmarks, control);
  }

  toRecord(): StructureRecord {
    const { preset, bwt, locator, bookmarks } = this;
    // Version 2 differs only in that it may be subsampled.
    return { kind: 'RIndex', version: this.subsampling > 0 ? 2 : 1, fields: { preset, bwt, locator, bookmarks } };
  }

  static fromRecord(record: RecordReader, options: LoadOptions = {}): RIndex {
    const preset = readPreset(record.expect('RIndex', 2));
    const bwt = RECIPES[preset].bwt.fromRecord(record.record('bwt'), options);
    const locator = RECIPES[preset].locator.fromRecord(record.record('locator'), bwt, options);
    return new RIndex(preset, bwt, locator, Bookmarks.fromRecord(record.record('bookmarks'), bwt.length));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release. */
  static fromBytes(bytes: Stored, options: LoadOptions = {}): RIndex {
    return RIndex.fromRecord(readRecord(bytes), options);
  }
}
