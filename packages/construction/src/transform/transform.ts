// What every analysis of a run-length BWT starts from.
import type { Integers, MemoryControl, RecordReader } from '@refrain/core';
import { bitLength, checkInteger, describeValue, withinMemory } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns, SampleOptions } from '@refrain/rlbwt';
import {
  type CodedRuns,
  checkedSamples,
  codeRuns,
  type NamedRuns,
  oneRuns,
  RunSampler,
  raiseRuns,
} from '@refrain/rlbwt/toolkit';
import { sampleByLeaps } from './leap-samples.js';

/**
 * A run-length BWT: an `Rlbwt`, a `MoveBwt`, an `RIndex` or plain runs. Runs without samples cost one more walk over
 * the text.
 */
export type RlbwtSource = BwtRuns | SampledRuns | { toRuns(): BwtRuns };

export interface AnalysisOptions extends MemoryControl {
  /**
   * How many symbols a step of a long walk covers, at a cost of O(rτ) words. The result is the same. By default it is 1
   * until n passes 2^20 and n/r passes 256, and then grows as √(n/r), from 4 up to 64.
   */
  readonly tau?: number;
}

/** Checked runs with their samples. */
export interface Transform {
  readonly coded: CodedRuns;
  readonly samples: SampledRuns;
  readonly tau: number;
  /** The τ-runs, unless τ is 1. */
  readonly tauRuns: NamedRuns | undefined;
}

/** Shorter leaps, and leaps through a shorter text, save less than their tables cost. */
const MIN_DEFAULT_TAU = 4;
const MAX_DEFAULT_TAU = 64;
const MIN_ROWS_TO_LEAP = 2 ** 20;
const MAX_TAU = 2 ** 20;
/** Building the tables for a τ-run takes about as long as this many leaps. */
const LEAPS_PER_TAU_RUN = 16;
/** About the most that the tables of an analysis take, for each τ-run. */
const BYTES_PER_TAU_RUN = 64;

/** The power of two that balances n/τ leaps against rτ τ-runs. */
function defaultTau({ length, starts }: CodedRuns): number {
  const tau = 2 ** (bitLength(Math.floor(Math.sqrt(length / starts.length / LEAPS_PER_TAU_RUN))) - 1);
  return tau < MIN_DEFAULT_TAU || length < MIN_ROWS_TO_LEAP ? 1 : Math.min(tau, MAX_DEFAULT_TAU);
}

/** @throws TypeError unless `source` looks like a run-length BWT. */
export function runsOfSource(source: RlbwtSource): BwtRuns | SampledRuns {
  if (typeof source === 'object' && source !== null) {
    if ('toRuns' in source) return source.toRuns();
    if ('sentinelRun' in source) return source;
  }
  throw new TypeError(`rlbwt must be what buildRlbwt or buildRuns gives, but is ${describeValue(source)}`);
}

/**
 * Runs `work` on the transform of `source`, if there is memory for `task`.
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 */
export function withTransform<T>(
  source: RlbwtSource,
  options: AnalysisOptions & SampleOptions,
  task: string,
  work: (transform: Transform) => T,
): T {
  const runs = runsOfSource(source);
  const coded = withinMemory(options, { task }, () => codeRuns(runs));
  const { tau = defaultTau(coded) } = options;
  checkInteger('tau', tau, 1, MAX_TAU);
  const bytes = BYTES_PER_TAU_RUN * Math.min(coded.length, tau * coded.starts.length);
  return withinMemory(options, { task, bytes, remedy: tau > 1 ? 'lower tau' : undefined }, () => {
    const tauRuns = tau > 1 ? raiseRuns([oneRuns(coded)], tau, options)[0] : undefined;
    let samples: SampledRuns;
    if ('firstPositions' in runs) samples = checkedSamples(runs, coded.length, options);
    else if (tauRuns) samples = sampleByLeaps(new RunSampler(runs, coded, options), tauRuns, tau, options);
    else samples = new RunSampler(runs, coded, options).walkAll(options);
    return work({ coded, samples, tau, tauRuns });
  });
}

/** A stored array that `integerArray(length, largest)` made. */
export function storedIntegers(record: RecordReader, name: string, largest: number, length?: number): Integers {
  return record.array<Integers>(name, largest < 2 ** 32 ? Uint32Array : Float64Array, length);
}
