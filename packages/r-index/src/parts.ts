// What an `RIndex` is made of: the presets, the options that shape or replace their parts, and how parts are loaded.
import {
  type EngineOptions,
  type Extractor,
  FormatError,
  type IndexBwt,
  type IntArray,
  type Locator,
  type MemoryControl,
  type RecordReader,
  type Stored,
  type Structure,
} from '@refrain/core';
import { readTables } from '@refrain/core/wasm';
import {
  BlockBwt,
  type BwtRuns,
  MoveBwt,
  type MoveOptions,
  type PartTypes,
  Rlbwt,
  type SampledRuns,
} from '@refrain/rlbwt';
import { BookmarkExtractor } from './bookmarks.js';
import { type ArrayLoadOptions, ArrayLocator } from './locators/array-locator.js';
import { MixedLocator } from './locators/mixed-locator.js';
import { MoveLocator } from './locators/move-locator.js';
import { PredecessorLocator, SubsampledLocator } from './locators/predecessor-locators.js';

/** The presets of `RIndex`. They give the same answers. */
export const PRESETS = ['compact', 'balanced', 'fast', 'small'] as const;

/**
 * - `compact` searches by rank on the run-length BWT, and locates by predecessor search (GNP Thm 1).
 * - `balanced` does both on balanced move tables (NT Thm 1): about twice the size, and several times the speed.
 * - `fast` searches as `balanced` does, and copies positions out of a compressed suffix array: up to three times the size
 *   again, and several times the speed of locating.
 * - `small` searches a BWT in blocks, and keeps few samples: a tenth of the size of `balanced` where runs are short, and
 *   slower to locate. It is built in bounded memory.
 */
export type Preset = (typeof PRESETS)[number];

/** The three parts of an index. Each is a `Structure`, so that it is saved with the index. */
export interface IndexParts {
  /** The preset that gave the parts which were not replaced: `balanced` by default. It does not affect any query. */
  readonly preset?: Preset;
  readonly bwt: IndexBwt & Structure;
  readonly locator: Locator & Structure;
  readonly extractor: Extractor & Structure;
}

export type PartName = 'bwt' | 'locator' | 'extractor';

/** A class of BWT, as an index needs it to build and to load one. Both get the options that the index was given. */
export interface BwtType {
  from(runs: BwtRuns, options: PartOptions): IndexBwt & Structure;
  fromRecord(record: RecordReader, options: LoadOptions): IndexBwt & Structure;
}

/** A class of locator or extractor. Such a part is made after the BWT, and may keep and query that. */
export interface PartType<Part> {
  from(runs: SampledRuns, bwt: IndexBwt, options: PartOptions): Part & Structure;
  fromRecord(record: RecordReader, bwt: IndexBwt, options: LoadOptions): Part & Structure;
}

/**
 * Classes to use in place of the preset's. Loading needs those that are not of this package. `sequence` and
 * `sortedIntegers` are used inside the BWT and the locator of `compact`.
 */
export interface IndexPartTypes extends PartTypes {
  readonly bwt?: BwtType;
  readonly locator?: PartType<Locator>;
  readonly extractor?: PartType<Extractor>;
}

/** What the parts are built with. `balance` applies to the move tables of `balanced` and `fast`. */
export interface PartOptions extends MoveOptions, MemoryControl {
  readonly parts?: IndexPartTypes;
  /** The text's suffix array, with or without the sentinel's row, for the preset `fast` to locate from. */
  readonly suffixArray?: IntArray;
  /**
   * s, for `compact`: drops each sample that lies at most s after one that is kept (the sr-index). An occurrence near a dropped sample
   * takes up to s steps of LF. 0, the default, drops none; 32 takes two fifths off the size on genomes.
   * For `small`: the distance between its regular samples, 32 by default.
   */
  readonly subsampling?: number;
}

/** The engine, and what opening an index needs if it was built with parts of the caller's own. */
export interface LoadOptions extends ArrayLoadOptions {
  readonly parts?: IndexPartTypes;
}

export const PART_NAMES: readonly PartName[] = ['bwt', 'locator', 'extractor'];

/** The stored kinds of the parts of each preset. */
const PRESET_KINDS: Readonly<Record<Preset, readonly string[]>> = {
  compact: ['Rlbwt', 'PredecessorLocator', 'SubsampledLocator', 'Bookmarks'],
  balanced: ['MoveBwt', 'MoveLocator', 'Bookmarks'],
  fast: ['MoveBwt', 'ArrayLocator', 'Bookmarks'],
  small: ['BlockBwt', 'MixedLocator', 'Bookmarks'],
};

type Loader<Type extends { fromRecord: unknown }> = Pick<Type, 'fromRecord'>;

/** The classes of those kinds. */
const BWTS: Readonly<Record<string, Loader<BwtType>>> = { Rlbwt, MoveBwt, BlockBwt };
const LOCATORS: Readonly<Record<string, Loader<PartType<Locator>>>> = {
  PredecessorLocator,
  SubsampledLocator,
  MoveLocator,
  ArrayLocator,
  MixedLocator,
};
const EXTRACTORS: Readonly<Record<string, Loader<PartType<Extractor>>>> = { Bookmarks: BookmarkExtractor };

/** The parts that are not of the kinds which the preset has. */
export function customPartsOf(parts: Required<IndexParts>): PartName[] {
  return PART_NAMES.filter((name) => !PRESET_KINDS[parts.preset].includes(parts[name].toRecord().kind));
}

/** @throws FormatError (`WRONG_KIND`) if the record is of no `stock` kind, and no class is `given`. */
function classOf<Type>(
  name: PartName,
  { kind }: RecordReader,
  stock: Readonly<Record<string, Type>>,
  given?: Type,
): Type {
  const type = Object.hasOwn(stock, kind) ? stock[kind] : given;
  if (type) return type;
  const cause = `the index's ${name} is of the kind ${JSON.stringify(kind)}, which this release of Refrain does not have`;
  throw new FormatError('WRONG_KIND', `${cause}; give its class as the option parts.${name}`);
}

export function loadBwt(record: RecordReader, options: LoadOptions): IndexParts['bwt'] {
  return classOf('bwt', record, BWTS, options.parts?.bwt).fromRecord(record, options);
}

export function loadLocator(record: RecordReader, bwt: IndexBwt, options: LoadOptions): IndexParts['locator'] {
  return classOf('locator', record, LOCATORS, options.parts?.locator).fromRecord(record, bwt, options);
}

/**
 * As `readRecord`, for a container that holds an index of this package. If the index has tables with kernels, it is read
 * straight into WebAssembly memory.
 */
export function readIndexRecord(stored: Stored, options: EngineOptions = {}): RecordReader {
  return readTables(stored, ['MoveTable', 'RelativeLzArray', 'BlockBwt'], options);
}

/** The parts in the record of an `RIndex`. */
export function loadParts(record: RecordReader, options: LoadOptions): Required<IndexParts> {
  const preset = readPreset(record.expect('RIndex', 3));
  const bwt = loadBwt(record.record('bwt'), options);
  const locator = loadLocator(record.record('locator'), bwt, options);
  const stored = record.record(record.version < 3 ? 'bookmarks' : 'extractor');
  const extractor = classOf('extractor', stored, EXTRACTORS, options.parts?.extractor).fromRecord(stored, bwt, options);
  const parts = { preset, bwt, locator, extractor };
  record.check(record.version >= 3 || customPartsOf(parts).length === 0, 'parts');
  return parts;
}

/** @throws FormatError unless the field `preset` of `record` names one. */
export function readPreset(record: RecordReader): Preset {
  const preset = record.string('preset');
  if (Object.hasOwn(PRESET_KINDS, preset)) return preset as Preset;
  throw new FormatError('NEWER_VERSION', `the preset ${JSON.stringify(preset)} needs a newer release of Refrain`);
}
