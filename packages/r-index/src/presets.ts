import type { RecordReader, Structure } from '@refrain/core';
import { type BwtRuns, MoveBwt, type MoveOptions, Rlbwt, type RlbwtOptions, type SearchableBwt } from '@refrain/rlbwt';
import type { Locator, PhiIntervals } from './locator.js';
import { MoveLocator } from './move-locator.js';
import { PredecessorLocator } from './predecessor-locator.js';

/** The presets of `RIndex`. They give the same answers. */
export const PRESETS = ['compact', 'balanced'] as const;

/**
 * - `compact` searches by rank on the run-length BWT, and locates by predecessor search (GNP Thm 1).
 * - `balanced` does both on balanced move tables (NT Thm 1): about twice the size, and several times the speed.
 */
export type Preset = (typeof PRESETS)[number];

/** `balance` applies to the preset `balanced`, and `parts` to `compact`. */
export type PartOptions = MoveOptions & RlbwtOptions;

interface Recipe {
  readonly bwt: {
    from(runs: BwtRuns, options: PartOptions): SearchableBwt & Structure;
    fromRecord(record: RecordReader, options: PartOptions): SearchableBwt & Structure;
  };
  readonly locator: {
    from(intervals: PhiIntervals, options: PartOptions): Locator;
    fromRecord(record: RecordReader, bwt: SearchableBwt, options: PartOptions): Locator;
  };
}

/** What each preset is made of. */
export const RECIPES: Readonly<Record<Preset, Recipe>> = {
  compact: { bwt: Rlbwt, locator: PredecessorLocator },
  balanced: { bwt: MoveBwt, locator: MoveLocator },
};
