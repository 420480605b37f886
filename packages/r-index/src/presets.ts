import type { BuildControl, RecordReader, Structure } from '@refrain/core';
import {
  type BwtRuns,
  MoveBwt,
  type MoveOptions,
  Rlbwt,
  type RlbwtOptions,
  type SampledRuns,
  type SearchableBwt,
} from '@refrain/rlbwt';
import { type ArrayLoadOptions, ArrayLocator, type ArrayOptions } from './array-locator.js';
import type { Locator } from './locator.js';
import { MoveLocator } from './move-locator.js';
import { PredecessorLocator } from './predecessor-locator.js';

/** The presets of `RIndex`. They give the same answers. */
export const PRESETS = ['compact', 'balanced', 'fast'] as const;

/**
 * - `compact` searches by rank on the run-length BWT, and locates by predecessor search (GNP Thm 1).
 * - `balanced` does both on balanced move tables (NT Thm 1): about twice the size, and several times the speed.
 * - `fast` searches as `balanced` does, and copies positions out of a compressed suffix array: up to three times the size
 *   again, and several times the speed of locating.
 */
export type Preset = (typeof PRESETS)[number];

/** `balance` applies to the move tables of `balanced` and `fast`, and `parts` to `compact`. */
export type PartOptions = MoveOptions & RlbwtOptions & ArrayOptions;

/** What opening an index needs if it was built with parts of the caller's own. */
export type LoadOptions = RlbwtOptions & ArrayLoadOptions;

interface Recipe {
  readonly bwt: {
    from(runs: BwtRuns, options: PartOptions): SearchableBwt & Structure;
    fromRecord(record: RecordReader, options: LoadOptions): SearchableBwt & Structure;
  };
  readonly locator: {
    from(runs: SampledRuns, bwt: SearchableBwt, options: PartOptions & BuildControl): Locator;
    fromRecord(record: RecordReader, bwt: SearchableBwt, options: LoadOptions): Locator;
  };
}

/** What each preset is made of. */
export const RECIPES: Readonly<Record<Preset, Recipe>> = {
  compact: { bwt: Rlbwt, locator: PredecessorLocator },
  balanced: { bwt: MoveBwt, locator: MoveLocator },
  fast: { bwt: MoveBwt, locator: ArrayLocator },
};
