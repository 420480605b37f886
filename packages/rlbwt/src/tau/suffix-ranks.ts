import type { BuildControl, BwtRuns, MemoryControl } from '@refrain/core';
import { checkIndex, checkInteger, withinMemory } from '@refrain/core/toolkit';
import { codeRuns, notABwt } from '../coded-runs.js';
import { codeTogether, type InverseRuns, inverseOf, type NamedRuns } from './named-runs.js';
import { RankSamples } from './rank-samples.js';
import { IntervalStepper, NameSearch } from './steps.js';
import { raiseRuns } from './tau-runs.js';

/** Places the suffixes of one text among those of another. */
export interface SuffixRanks {
  /** The distance between the suffixes whose ranks are stored. */
  readonly tau: number;
  /** How many suffixes of the other text, the empty one included, are smaller than the suffix in `row` of this one. */
  rank(row: number): number;
}

export interface SuffixRankOptions extends MemoryControl {
  /** By default about √(n/r), which balances the n/τ samples against the rτ τ-runs and a query for each run. */
  readonly tau?: number;
}

/** The time is flat from about half to twice this τ. */
function balancedTau([one, other]: readonly NamedRuns[]): number {
  const rowsPerRun = (one.length + other.length) / (one.starts.length + other.starts.length);
  return Math.round(Math.sqrt(rowsPerRun));
}

/** Reads a suffix by Ψ as far as the next sample, and searches the other text for those symbols from the sample's rank. */
class SampledRanks implements SuffixRanks {
  private readonly length: number;
  private readonly psi: IntervalStepper;
  private readonly firstNames: Uint32Array;
  private readonly search: NameSearch;
  private readonly path: Uint32Array;

  constructor(
    readonly tau: number,
    private readonly samples: RankSamples,
    own: InverseRuns,
    other: InverseRuns,
  ) {
    this.length = own.length;
    this.psi = new IntervalStepper(own);
    this.firstNames = own.names;
    this.search = new NameSearch(other);
    this.path = new Uint32Array(Math.min(tau, own.length));
  }

  rank(row: number): number {
    checkIndex('row', row, this.length);
    const { samples, psi, path } = this;
    let steps = 0;
    let rank = samples.get(row);
    for (let at = row; rank < 0; rank = samples.get(at)) {
      if (steps === path.length) throw notABwt();
      const run = psi.runOf(at);
      path[steps++] = this.firstNames[run];
      at = psi.step(run, at);
    }
    while (steps > 0) rank = this.search.prepend(path[--steps], rank);
    return rank;
  }
}

function sampleEach(texts: readonly NamedRuns[], firstRanks: readonly number[], tau: number, control: BuildControl) {
  const power = raiseRuns(texts, tau, control);
  return firstRanks.map((rank, text) => new RankSamples(power[text], power[1 - text], tau, rank, control));
}

/**
 * Ranks the first of two texts among the second and, given two `firstRanks`, the second among the first.
 * @param texts 1-runs whose names compare
 * @param firstRanks the rank of row 0 of each text among the rows of the other
 */
export function rankEachOther(
  texts: readonly NamedRuns[],
  firstRanks: readonly number[],
  control: BuildControl,
  tau = balancedTau(texts),
): SuffixRanks[] {
  const samples = sampleEach(texts, firstRanks, tau, control);
  const inverses = texts.map(inverseOf);
  return samples.map((sampled, text) => new SampledRanks(tau, sampled, inverses[text], inverses[1 - text]));
}

/**
 * Suffix-rank support between two BWTs (Kempa Thm 3.5), for a first text of n symbols and r runs in the two together.
 *
 * It holds O(n/τ + r) words, and a query takes O(τ log r) time. Building takes O(rτ + (n/τ) log r) time.
 *
 * @throws RangeError unless both are maximal runs, with one sentinel among them.
 * @example
 * const ranks = suffixRanks(buildRuns('banana'), buildRuns('bandana'));
 * ranks.rank(4); // 4: before banana come the empty suffix, a, ana and andana
 */
export function suffixRanks(runs: BwtRuns, among: BwtRuns, options: SuffixRankOptions = {}): SuffixRanks {
  if (options.tau !== undefined) checkInteger('tau', options.tau, 1);
  return withinMemory(options, { task: 'ranking suffixes', remedy: 'use another τ' }, () => {
    const { texts } = codeTogether(codeRuns(runs), codeRuns(among));
    return rankEachOther(texts, [0], options, options.tau)[0];
  });
}
