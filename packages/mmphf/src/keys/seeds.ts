import { type BuildControl, InputError } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import { BitKey } from './bit-key.js';
import type { KeySource } from './key-set.js';

export const MAX_SEEDS = 16;
const KEYS_PER_REPORT = 2 ** 16;

/** Thrown by a step of a build that another seed would most likely get past. */
export class UnluckySeed extends Error {}

/** The two halves of each key's 64-bit fingerprint. */
export interface Fingerprints {
  readonly highs: Int32Array;
  readonly lows: Int32Array;
}

/** Keys, and their fingerprints under one seed. */
export interface HashedKeys extends Fingerprints {
  readonly keys: KeySource;
  readonly seed: number;
}

export function hashKeys(keys: KeySource, seed: number, control: BuildControl = {}): HashedKeys {
  const highs = new Int32Array(keys.length);
  const lows = new Int32Array(keys.length);
  const key = new BitKey(seed);
  for (let i = 0; i < highs.length; i++) {
    if (i % KEYS_PER_REPORT === 0) report(control, 'hashing keys', i, highs.length);
    keys.read(i, key);
    key.hash();
    highs[i] = key.high;
    lows[i] = key.low;
  }
  return { keys, seed, highs, lows };
}

/**
 * What `build` makes under the first of the seeds 0, 1, … that works: so the same input gives the same bytes.
 * @throws InputError (`UNHASHABLE`) if none of them does.
 */
export function withSeeds<T>(control: BuildControl, build: (seed: number) => T): T {
  for (let seed = 0; seed < MAX_SEEDS; seed++) {
    try {
      const built = build(seed);
      report(control, 'solving', 1, 1);
      return built;
    } catch (error) {
      if (!(error instanceof UnluckySeed)) throw error;
    }
  }
  throw new InputError('UNHASHABLE', `the keys could not be told apart under any of ${MAX_SEEDS} seeds`);
}
