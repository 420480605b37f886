import type { ConstructionOptions } from '@refrain/construction';
import { checkChoice, checkInteger } from '@refrain/core/internal';
import { checkOwnArray } from './array-locator.js';
import { type PartOptions, PRESETS, type Preset } from './presets.js';

export interface RIndexOptions extends ConstructionOptions, PartOptions {
  /** `balanced` by default, or `fast` if there is a `suffixArray`. */
  readonly preset?: Preset;
}

/** Checks, before a long build, the options that only its end uses. Returns the preset. */
export function checkOptions(options: RIndexOptions): Preset {
  const { suffixArray, preset = suffixArray ? 'fast' : 'balanced', balance = 2, parts } = options;
  checkChoice('preset', preset, PRESETS);
  checkInteger('balance', balance, 2);
  if (parts && preset !== 'compact') throw new RangeError(`parts need the preset compact, but it is ${preset}`);
  if (suffixArray !== undefined) checkOwnArray(suffixArray);
  if (suffixArray && preset !== 'fast') throw new RangeError(`suffixArray needs the preset fast, but it is ${preset}`);
  return preset;
}
