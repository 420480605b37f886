import { buildRuns } from '@refrain/construction';
import {
  type BuildControl,
  FormatError,
  type Integers,
  type LocateOptions,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
  type TextIndex,
} from '@refrain/core';
import {
  checkArray,
  checkInteger,
  checkIntegers,
  checkRange,
  integerArray,
  report,
  toSymbols,
} from '@refrain/core/internal';
import { type BwtRuns, type SampledRuns, type SearchableBwt, sampleRuns } from '@refrain/rlbwt';
import { Bookmarks } from './bookmarks.js';
import type { Locator } from './locator.js';
import { type ChunkOptions, LocatingMatch, type Match } from './match.js';
import { checkOptions, type RIndexOptions } from './options.js';
import { type LoadOptions, type Preset, RECIPES } from './presets.js';
import { verifyParts } from './verify.js';

const PHASE = 'building tables';

function withSamples(runs: BwtRuns | SampledRuns, options: RIndexOptions): SampledRuns {
  const { bookmarkSpacing } = options;
  const usable = 'bookmarkRows' in runs && (bookmarkSpacing ?? runs.bookmarkSpacing) === runs.bookmarkSpacing;
  return usable ? runs : sampleRuns(runs, options);
}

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
export class RIndex extends Structure implements TextIndex {
  readonly length: number;
  /** r: the number of runs in the BWT, the sentinel's included. */
  readonly runs: number;
  /** `extract` takes up to this many steps more than its length. */
  readonly bookmarkSpacing: number;

  private constructor(
    readonly preset: Preset,
    private readonly bwt: SearchableBwt & Structure,
    private readonly locator: Locator,
    private readonly bookmarks: Bookmarks,
  ) {
    super();
    this.length = bwt.length - 1;
    this.runs = bwt.runs;
    this.bookmarkSpacing = bookmarks.spacing;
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
    const sampled = withSamples(runs, options);
    report(options, PHASE, 0, 2);
    const bwt = RECIPES[preset].bwt.from(sampled, options);
    for (const name of ['firstPositions', 'lastPositions'] as const) {
      checkIntegers(name, sampled[name], bwt.length);
      checkInteger(`${name}.length`, sampled[name].length, bwt.runs, bwt.runs);
    }
    report(options, PHASE, 1, 2);
    const locator = RECIPES[preset].locator.from(sampled, bwt, options);
    report(options, PHASE, 2, 2);
    return new RIndex(preset, bwt, locator, Bookmarks.from(sampled, bwt));
  }

  count(pattern: Text): number {
    const rows = this.bwt.search(pattern);
    return rows.end - rows.start;
  }

  /** `count` for each of `patterns`. */
  countMany(patterns: readonly Text[]): Integers {
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length + 1);
    for (let i = 0; i < patterns.length; i++) counts[i] = this.count(patterns[i]);
    return counts;
  }

  /** The rows whose suffixes start with `pattern`, row 0 being the empty suffix; [0, 0) if there is none. */
  range(pattern: Text): Range {
    const { start, end } = this.bwt.search(pattern);
    return { start, end };
  }

  /**
   * The match of `pattern`, which can be extended to the left one symbol at a time.
   * @example
   * index.search('ra').prepend('b').prepend(0x61).count; // that of 'abra'
   */
  search(pattern: Text = ''): Match {
    const symbols = toSymbols('pattern', pattern);
    return new LocatingMatch(this.locator, this.bwt, this.bwt.search(symbols), symbols.length);
  }

  locate(pattern: Text, options?: LocateOptions): Integers {
    return this.search(toSymbols('pattern', pattern)).locate(options);
  }

  /** The result of `locate` in pieces, each in an array of its own. */
  locateChunks(pattern: Text, options?: ChunkOptions): IterableIterator<Integers> {
    return this.search(toSymbols('pattern', pattern)).locateChunks(options);
  }

  /** The text in [start, end), in the kind of array that was indexed. */
  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.bookmarks.extract(this.bwt, start, end);
  }

  /** The runs of the BWT, from which `fromRuns` builds any other preset. */
  toRuns(): BwtRuns {
    return this.bwt.toRuns();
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
    return { kind: 'RIndex', version: 1, fields: { preset, bwt, locator, bookmarks } };
  }

  static fromRecord(record: RecordReader, options: LoadOptions = {}): RIndex {
    const preset = record.expect('RIndex', 1).string('preset') as Preset;
    if (!Object.hasOwn(RECIPES, preset)) {
      throw new FormatError('NEWER_VERSION', `the preset ${JSON.stringify(preset)} needs a newer release of Refrain`);
    }
    const bwt = RECIPES[preset].bwt.fromRecord(record.record('bwt'), options);
    const locator = RECIPES[preset].locator.fromRecord(record.record('locator'), bwt, options);
    return new RIndex(preset, bwt, locator, Bookmarks.fromRecord(record.record('bookmarks'), bwt));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release. */
  static fromBytes(bytes: Stored, options: LoadOptions = {}): RIndex {
    return RIndex.fromRecord(readRecord(bytes), options);
  }
}
