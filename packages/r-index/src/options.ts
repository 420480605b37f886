import type { ConstructionOptions } from '@refrain/construction';
import { checkChoice, checkInteger } from '@refrain/core/internal';
import { type PartOptions, PRESETS, type Preset } from './presets.js';

export interface RIndexOptions extends ConstructionOptions, PartOptions {
  /** `balanced` by default. */
  readonly preset?: Preset;
}

/** Checks, before a long build, the options that only its end uses. Returns the preset. */
export function checkOptions({ preset = 'balanced', balance = 2, parts }: RIndexOptions): Preset {
  checkChoice('preset', preset, PRESETS);
  checkInteger('balance', balance, 2);
  if (parts && preset !== 'compact') throw new RangeError(`parts need the preset compact, but it is ${preset}`);
  return preset;
}
