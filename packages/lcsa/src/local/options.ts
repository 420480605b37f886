import type { BuildControl } from '@refrain/core';
import { bitLength, checkChoice, checkInteger, describeValue } from '@refrain/core/toolkit';
import type { Schedule } from '../grammar/psi-pairing.js';

/** The size of the buffers in which a rule is expanded. */
export const MAX_RULE_LENGTH = 2048;

/** How an `Lcsa` is built. The defaults are those of GNF §4.1, and the letters are the paper's. */
export interface LcsaOptions extends BuildControl {
  /** `re-pair` by default. `psi` (RPΨ) and `psi-0` (RPΨ0) approximate it in two integers a cell beside the rules. */
  readonly method?: 're-pair' | 'psi' | 'psi-0';
  /** `compressed` by default. `plain` is larger, and a little faster while it stays in the cache. */
  readonly dictionary?: 'compressed' | 'plain';
  /** l: the cells from one sample to the next. 64 by default. */
  readonly sampling?: number;
  /** Another name for `sampling`, which wins if both are given. */
  readonly sampleRate?: number;
  /** d: the most cells that a rule stands for, from 2 to 2048. 256 by default. */
  readonly maxRuleLength?: number;
  /** `psi` and `psi-0` repeat a pass while it removes over this share of the symbols. 1 / (s log₂ n) by default. */
  readonly alpha?: number;
  /** Sets the default of `alpha`. 8 by default. */
  readonly s?: number;
  /** The factor by which `psi` lowers the least length of the chains that it replaces. 3/4 by default. */
  readonly delta?: number;
  /** The length from which `psi` lowers it by ones instead. log₂ n by default. */
  readonly gamma?: number;
}

interface Settings {
  readonly compressed: boolean;
  readonly sampleRate: number;
  readonly maxRuleLength: number;
  /** None for Re-Pair itself. */
  readonly schedule?: Schedule;
}

function checkFraction(name: string, value: number): void {
  const isNumber = typeof value === 'number';
  if (isNumber && value > 0 && value < 1) return;
  throw new (isNumber ? RangeError : TypeError)(`${name} must be a number in (0, 1), but is ${describeValue(value)}`);
}

/** Checks the options, and fills in their defaults for an array of `length` cells. */
export function settingsOf(options: LcsaOptions, length: number): Settings {
  const logarithm = Math.max(2, bitLength(length));
  const { method = 're-pair', dictionary = 'compressed', maxRuleLength = 256 } = options;
  const { sampleRate = 64, sampling = sampleRate } = options;
  const { s = 8, alpha = 1 / (s * logarithm), delta = 3 / 4, gamma = logarithm } = options;
  checkChoice('method', method, ['re-pair', 'psi', 'psi-0']);
  checkChoice('dictionary', dictionary, ['compressed', 'plain']);
  checkInteger(options.sampling === undefined ? 'sampleRate' : 'sampling', sampling, 1);
  checkInteger('maxRuleLength', maxRuleLength, 2, MAX_RULE_LENGTH);
  checkInteger('s', s, 1);
  checkInteger('gamma', gamma);
  checkFraction('alpha', alpha);
  checkFraction('delta', delta);
  const schedules = { 're-pair': undefined, psi: { alpha, longestFirst: { delta, gamma } }, 'psi-0': { alpha } };
  return { compressed: dictionary === 'compressed', sampleRate: sampling, maxRuleLength, schedule: schedules[method] };
}
