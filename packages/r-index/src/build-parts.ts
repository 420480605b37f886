// Builds the parts of an `RIndex` from runs.
import type { BookmarkedBwt, ConstructionOptions } from '@refrain/construction';
import { type Extractor, type IndexBwt, type Locator, PackedArray, type Structure } from '@refrain/core';
import {
  checkChoice,
  checkInteger,
  describeValue,
  fork,
  idleWorkers,
  type Job,
  type MemoryNeed,
  report,
  withinMemory,
} from '@refrain/core/toolkit';
import { checkEngine } from '@refrain/core/wasm';
import {
  BlockBwt,
  type BwtRuns,
  bookmarkSpacingFor,
  MoveBwt,
  type MoveOptions,
  Rlbwt,
  rowsOf,
  type SampledRuns,
} from '@refrain/rlbwt';
import { BookmarkExtractor } from './bookmarks.js';
import { checkOwnArray } from './locators/array-locator.js';
import {
  adoptSuffixArray,
  buildArrayLocator,
  buildMoveLocator,
  buildPredecessorLocator,
  buildSubsampledLocator,
} from './locators/build.js';
import { MixedLocator } from './locators/mixed-locator.js';
import { SMALL_SUBSAMPLING } from './locators/pack-samples.js';
import { sampleRunEnds } from './locators/sample-runs.js';
import { sampleText } from './locators/sample-text.js';
import {
  type BwtType,
  type IndexParts,
  type IndexPartTypes,
  loadLocator,
  PART_NAMES,
  type PartOptions,
  type PartType,
  PRESETS,
  type Preset,
} from './parts.js';
import { samplesOf } from './samples.js';
import { sourceOf } from './shared-bytes.js';

export interface RIndexOptions extends ConstructionOptions, PartOptions {
  /**
   * `balanced` by default; `fast` if there is a `suffixArray`, and `compact` if there is `subsampling`. `auto` is `balanced`
   * where that takes at most 8 MiB or a byte for every four symbols, and otherwise `small`.
   */
  readonly preset?: Preset | 'auto';
}

/** The classes of the three parts of a preset. */
export interface PresetParts {
  readonly bwt: BwtType;
  readonly locator: PartType<Locator>;
  readonly extractor: PartType<Extractor>;
}

/**
 * What each preset is made of. Any of these fits with any other, and with parts of your own.
 * @example
 * const index = RIndex.from('abracadabra', { preset: 'compact', parts: { locator: PRESET_PARTS.fast.locator } });
 * index.locate('abra'); // Uint32Array [7, 0]
 */
export const PRESET_PARTS: Readonly<Record<Preset, PresetParts>> = {
  compact: {
    bwt: Rlbwt,
    locator: {
      from: (runs, bwt, options) =>
        options.subsampling
          ? buildSubsampledLocator(runs, bwt, options.subsampling)
          : buildPredecessorLocator(runs, bwt, options),
      fromRecord: loadLocator,
    },
    extractor: BookmarkExtractor,
  },
  balanced: {
    bwt: MoveBwt,
    locator: { from: (runs, bwt, options) => buildMoveLocator(runs, bwt.length, options), fromRecord: loadLocator },
    extractor: BookmarkExtractor,
  },
  fast: {
    bwt: MoveBwt,
    locator: {
      from: (runs, { length }, options) =>
        options.suffixArray
          ? adoptSuffixArray(runs, length, options.suffixArray)
          : buildArrayLocator(runs, length, options),
      fromRecord: loadLocator,
    },
    extractor: BookmarkExtractor,
  },
  small: {
    bwt: BlockBwt,
    locator: { from: buildMixedLocator, fromRecord: loadLocator },
    extractor: BookmarkExtractor,
  },
};

function buildMixedLocator(runs: SampledRuns, bwt: IndexBwt, options: PartOptions): MixedLocator {
  return new MixedLocator(bwt, sampleRunEnds(bwt, runs, options.subsampling || SMALL_SUBSAMPLING));
}

/** The parts of `small`, with no list of the runs. */
function smallParts({ bwt, bookmarks }: BookmarkedBwt, options: RIndexOptions) {
  const spacing = bookmarkSpacingFor(bwt.length - 1, bwt.runs, options);
  const distances = { subsampling: options.subsampling || SMALL_SUBSAMPLING, bookmarkSpacing: spacing };
  const need = { task: 'sampling the text', remedy: 'raise the subsampling' };
  const { samples, bookmarkRows } = withinMemory(options, need, () => sampleText(bwt, bookmarks, distances, options));
  const extractor = new BookmarkExtractor(bwt, { spacing, rows: PackedArray.from(bookmarkRows) });
  return { preset: 'small', bwt, locator: new MixedLocator(bwt, samples), extractor } as const;
}

function checkPartTypes(parts: IndexPartTypes, preset: Preset | 'auto'): void {
  const replaced = PART_NAMES.filter((name) => parts[name] !== undefined);
  for (const name of replaced) {
    if (typeof parts[name]?.from === 'function' && typeof parts[name].fromRecord === 'function') continue;
    throw new TypeError(`parts.${name} must be a class with from and fromRecord, but is ${describeValue(parts[name])}`);
  }
  if (preset !== 'compact' && (parts.sequence || parts.sortedIntegers || replaced.length === 0)) {
    throw new RangeError(`parts need the preset compact, but it is ${preset}; only bwt, locator and extractor fit any`);
  }
}

/** Checks, before a long build, the options that only its end uses. Returns the preset. */
export function checkOptions(options: RIndexOptions): Preset | 'auto' {
  const { suffixArray, balance = 2, parts, subsampling = 0 } = options;
  const { preset = suffixArray ? 'fast' : subsampling > 0 ? 'compact' : 'balanced' } = options;
  checkChoice('preset', preset, [...PRESETS, 'auto']);
  checkEngine(options);
  checkInteger('balance', balance, 2);
  checkInteger('subsampling', subsampling);
  if (subsampling > 0 && (preset === 'balanced' || preset === 'fast')) {
    throw new RangeError(`subsampling needs the preset compact or small, but it is ${preset}`);
  }
  if (parts) checkPartTypes(parts, preset);
  if (suffixArray !== undefined) checkOwnArray(suffixArray);
  if (suffixArray && preset !== 'fast') throw new RangeError(`suffixArray needs the preset fast, but it is ${preset}`);
  return preset;
}

/** Whether a build of `preset` should keep to blocks, where the runs are too many to list. */
export const isBounded = (preset: Preset | 'auto'): boolean => preset === 'small' || preset === 'auto';

const PHASE = 'building tables';

/** Gives the stored bytes of a `MoveBwt`. The thread that loads them chooses the engine. */
export const MOVE_BWT: Job<BwtRuns & MoveOptions, Uint8Array> = {
  name: 'move table',
  run: (input) => MoveBwt.from(input, { balance: input.balance, engine: 'javascript' }).toBytes(),
};

/** A table comes back from another thread as one byte array, which has room for fewer runs than this. */
const MAX_PACKED_RUNS = 2 ** 26;

/** The measured peak of building each preset's tables, beside the runs. */
const BYTES_A_RUN: Readonly<Record<Preset, number>> = { compact: 80, balanced: 110, fast: 110, small: 20 };

/** Past 2^32 symbols, the positions among those bytes take twice the room. */
const WIDE_FACTOR = 1.25;

/** What it takes to build the tables of `preset` from `runs`, which are not checked yet. */
function tableMemory(runs: BwtRuns, preset: Preset): MemoryNeed {
  const lengths = runs?.lengths;
  const bytes = (lengths?.length ?? 0) * BYTES_A_RUN[preset] * (lengths instanceof Float64Array ? WIDE_FACTOR : 1);
  return { task: PHASE, bytes, remedy: preset === 'small' ? undefined : 'use the preset small' };
}

function inTurn(preset: Preset, runs: BwtRuns | SampledRuns, options: RIndexOptions): Required<IndexParts> {
  const { parts } = options;
  const stock = PRESET_PARTS[preset];
  const bwt = (parts?.bwt ?? stock.bwt).from(runs, options);
  const samples = samplesOf(runs, bwt.length, options);
  report(options, PHASE, 1, 2);
  const locator = (parts?.locator ?? stock.locator).from(samples, bwt, options);
  return { preset, bwt, locator, extractor: (parts?.extractor ?? stock.extractor).from(samples, bwt, options) };
}

/** Builds the two move tables of `balanced` on two threads, since neither needs the other. */
function inParallel(runs: BwtRuns | SampledRuns, options: RIndexOptions): Required<IndexParts> {
  const { symbols, lengths, sentinelRun } = runs;
  const awaitBwt = fork(MOVE_BWT, { symbols, lengths, sentinelRun, balance: options.balance }, options);
  const rows = rowsOf(runs);
  const samples = samplesOf(runs, rows, options);
  const locator = buildMoveLocator(samples, rows, options);
  report(options, PHASE, 1, 2);
  const bwt = MoveBwt.fromBytes(sourceOf(awaitBwt()), options);
  return { preset: 'balanced', bwt, locator, extractor: BookmarkExtractor.from(samples, bwt) };
}

/** What the parts are built from. */
export type PartsSource = BwtRuns | SampledRuns | BookmarkedBwt;

const isInBlocks = (source: PartsSource): source is BookmarkedBwt => 'bookmarks' in Object(source);

/** `auto` takes `balanced` up to this size, or up to this share of the text. */
const AUTO_BYTES = 2 ** 23;
const AUTO_SHARE = 1 / 4;

/** `balanced` has two move tables, each of at least 8 bytes a run. */
const MIN_BALANCED_BYTES = 16;

/** The size of a structure when it is saved. */
function savedBytes(structure: Structure): number {
  let bytes = 0;
  for (const chunk of structure.toChunks()) bytes += chunk.length;
  return bytes;
}

/** The parts of `balanced` if `auto` allows their size. Unless the runs alone rule them out, they are built and measured. */
function balancedIfSmall(source: PartsSource, options: RIndexOptions): Required<IndexParts> | undefined {
  const { length, runs } = isInBlocks(source) ? source.bwt : { length: rowsOf(source), runs: source.lengths.length };
  const allowed = Math.max(AUTO_BYTES, AUTO_SHARE * (length - 1));
  if (MIN_BALANCED_BYTES * runs > allowed) return undefined;
  const parts = buildParts('balanced', source, options);
  return savedBytes(parts.bwt) + savedBytes(parts.locator) + savedBytes(parts.extractor) <= allowed ? parts : undefined;
}

export function buildParts(preset: Preset | 'auto', source: PartsSource, options: RIndexOptions): Required<IndexParts> {
  if (preset === 'auto') return balancedIfSmall(source, options) ?? buildParts('small', source, options);
  if (!isInBlocks(source)) return partsOfRuns(preset, source, options);
  if (preset === 'small' && !options.parts) return smallParts(source, options);
  const need = { task: 'listing the runs', remedy: 'use the preset small' };
  return partsOfRuns(
    preset,
    withinMemory(options, need, () => source.bwt.toRuns()),
    options,
  );
}

function partsOfRuns(preset: Preset, runs: BwtRuns | SampledRuns, options: RIndexOptions): Required<IndexParts> {
  const need = tableMemory(runs, preset);
  return withinMemory(options, need, () => {
    report(options, PHASE, 0, 2);
    const shares =
      preset === 'balanced' &&
      !options.parts &&
      idleWorkers(2 * (need.bytes ?? 0)) > 0 &&
      runs.lengths.length < MAX_PACKED_RUNS;
    const parts = shares ? inParallel(runs, options) : inTurn(preset, runs, options);
    report(options, PHASE, 2, 2);
    return parts;
  });
}
