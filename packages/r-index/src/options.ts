import type { ConstructionOptions } from '@refrain/construction';
import { checkChoice, checkInteger } from '@refrain/core/toolkit';
import { checkOwnArray } from './locators/array-locator.js';
import { type PartOptions, PRESETS, type Preset } from './presets.js';

export interface RIndexOptions extends ConstructionOptions, PartOptions {
  /** `balanced` by default; `fast` if there is a `suffixArray`, and `compact` if there is `subsampling`. */
  readonly preset?: Preset;
}

/** Checks, before a long build, the options that only its end uses. Returns the preset. */
export function checkOptions(options: RIndexOptions): Preset {
  const { suffixArray, balance = 2, parts, subsampling = 0 } = options;
  const { preset = suffixArray ? 'fast' : subsampling > 0 ? 'compact' : 'balanced' } = options;
  checkChoice('preset', preset, PRESETS);
  checkInteger('balance', balance, 2);
  checkInteger('subsampling', subsampling);
  if (subsampling > 0 && preset !== 'compact') {
    throw new RangeError(`subsampling needs the preset compact, but it is ${preset}`);
  }
  if (parts && preset !== 'compact') throw new RangeError(`parts need the preset compact, but it is ${preset}`);
  if (suffixArray !== undefined) checkOwnArray(suffixArray);
  if (suffixArray && preset !== 'fast') throw new RangeError(`suffixArray needs the preset fast, but it is ${preset}`);
  return preset;
}
