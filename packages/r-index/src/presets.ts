import { type BuildControl, FormatError, type RecordReader } from '@refrain/core';
import { type BwtRuns, MoveBwt, type MoveOptions, Rlbwt, type RlbwtOptions, type SampledRuns } from '@refrain/rlbwt';
import { type ArrayLoadOptions, ArrayLocator, type ArrayOptions } from './locators/array-locator.js';
import type { Locator } from './locators/locator.js';
import { MoveLocator } from './locators/move-locator.js';
import { PredecessorLocator } from './locators/predecessor-locator.js';
import { SubsampledLocator } from './locators/subsampled-locator.js';

/** The presets of `RIndex`. They give the same answers. */
export const PRESETS = ['compact', 'balanced', 'fast'] as const;

/**
 * - `compact` searches by rank on the run-length BWT, and locates by predecessor search (GNP Thm 1).
 * - `balanced` does both on balanced move tables (NT Thm 1): about twice the size, and several times the speed.
 * - `fast` searches as `balanced` does, and copies positions out of a compressed suffix array: up to three times the size
 *   again, and several times the speed of locating.
 */
export type Preset = (typeof PRESETS)[number];

export type PresetBwt = Rlbwt | MoveBwt;

interface SubsamplingOptions {
  /**
   * s: drops each sample that lies at most s after one that is kept (the sr-index). An occurrence near a dropped sample
   * takes up to s steps of LF. 0, the default, drops none; 32 takes two fifths off the size on genomes.
   */
  readonly subsampling?: number;
}

/** `balance` applies to the move tables of `balanced` and `fast`, and `parts` and `subsampling` to `compact`. */
export type PartOptions = MoveOptions & RlbwtOptions & ArrayOptions & SubsamplingOptions;

/** What opening an index needs if it was built with parts of the caller's own. */
export type LoadOptions = RlbwtOptions & ArrayLoadOptions;

interface Recipe {
  readonly bwt: {
    from(runs: BwtRuns, options: PartOptions): PresetBwt;
    fromRecord(record: RecordReader, options: LoadOptions): PresetBwt;
  };
  readonly locator: {
    from(runs: SampledRuns, bwt: PresetBwt, options: PartOptions & BuildControl): Locator;
    fromRecord(record: RecordReader, bwt: PresetBwt, options: LoadOptions): Locator;
  };
}

const COMPACT_LOCATOR: Recipe['locator'] = {
  from: (runs, bwt: Rlbwt, options) =>
    options.subsampling
      ? SubsampledLocator.from(runs, bwt, options.subsampling)
      : PredecessorLocator.from(runs, bwt, options),
  fromRecord: (record, bwt: Rlbwt, options) =>
    record.kind === 'SubsampledLocator'
      ? SubsampledLocator.fromRecord(record, bwt)
      : PredecessorLocator.fromRecord(record, bwt, options),
};

/** What each preset is made of. */
export const RECIPES: Readonly<Record<Preset, Recipe>> = {
  compact: { bwt: Rlbwt, locator: COMPACT_LOCATOR },
  balanced: { bwt: MoveBwt, locator: MoveLocator },
  fast: { bwt: MoveBwt, locator: ArrayLocator },
};

/** @throws FormatError unless the field `preset` of `record` names one. */
export function readPreset(record: RecordReader): Preset {
  const preset = record.string('preset');
  if (Object.hasOwn(RECIPES, preset)) return preset as Preset;
  throw new FormatError('NEWER_VERSION', `the preset ${JSON.stringify(preset)} needs a newer release of Refrain`);
}
