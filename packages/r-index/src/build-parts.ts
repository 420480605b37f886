// Builds the parts of an `RIndex` from runs.
import type { ConstructionOptions } from '@refrain/construction';
import type { Extractor, Locator } from '@refrain/core';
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
import { type BwtRuns, MoveBwt, type MoveOptions, Rlbwt, rowsOf, type SampledRuns } from '@refrain/rlbwt';
import { BookmarkExtractor } from './bookmarks.js';
import { checkOwnArray } from './locators/array-locator.js';
import {
  adoptSuffixArray,
  buildArrayLocator,
  buildMoveLocator,
  buildPredecessorLocator,
  buildSubsampledLocator,
} from './locators/build.js';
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

export interface RIndexOptions extends ConstructionOptions, PartOptions {
  /** `balanced` by default; `fast` if there is a `suffixArray`, and `compact` if there is `subsampling`. */
  readonly preset?: Preset;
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
};

function checkPartTypes(parts: IndexPartTypes, preset: Preset): void {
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
export function checkOptions(options: RIndexOptions): Preset {
  const { suffixArray, balance = 2, parts, subsampling = 0 } = options;
  const { preset = suffixArray ? 'fast' : subsampling > 0 ? 'compact' : 'balanced' } = options;
  checkChoice('preset', preset, PRESETS);
  checkEngine(options);
  checkInteger('balance', balance, 2);
  checkInteger('subsampling', subsampling);
  if (subsampling > 0 && preset !== 'compact') {
    throw new RangeError(`subsampling needs the preset compact, but it is ${preset}`);
  }
  if (parts) checkPartTypes(parts, preset);
  if (suffixArray !== undefined) checkOwnArray(suffixArray);
  if (suffixArray && preset !== 'fast') throw new RangeError(`suffixArray needs the preset fast, but it is ${preset}`);
  return preset;
}

const PHASE = 'building tables';

/** Gives the stored bytes of a `MoveBwt`. The thread that loads them chooses the engine. */
export const MOVE_BWT: Job<BwtRuns & MoveOptions, Uint8Array> = {
  name: 'move table',
  run: (input) => MoveBwt.from(input, { balance: input.balance, engine: 'javascript' }).toBytes(),
};

/** A table comes back from another thread as one byte array, which has room for fewer runs than this. */
const MAX_PACKED_RUNS = 2 ** 26;

/** The measured peak of building each preset's tables, beside the runs. */
const BYTES_A_RUN: Readonly<Record<Preset, number>> = { compact: 80, balanced: 110, fast: 110 };

/** Past 2^32 symbols, the positions among those bytes take twice the room. */
const WIDE_FACTOR = 1.25;

/** What it takes to build the tables of `preset` from `runs`, which are not checked yet. */
function tableMemory(runs: BwtRuns, preset: Preset): MemoryNeed {
  const lengths = runs?.lengths;
  const bytes = (lengths?.length ?? 0) * BYTES_A_RUN[preset] * (lengths instanceof Float64Array ? WIDE_FACTOR : 1);
  return { task: PHASE, bytes, remedy: preset === 'compact' ? undefined : 'use the preset compact' };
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
  const stored = awaitBwt();
  // A source is read into the table's own memory, where an array that threads share would be used in place.
  const read = (target: Uint8Array, at: number) => target.set(stored.subarray(at, at + target.length));
  const bwt = MoveBwt.fromBytes({ size: stored.length, read }, options);
  return { preset: 'balanced', bwt, locator, extractor: BookmarkExtractor.from(samples, bwt) };
}

export function buildParts(preset: Preset, runs: BwtRuns | SampledRuns, options: RIndexOptions): Required<IndexParts> {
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
