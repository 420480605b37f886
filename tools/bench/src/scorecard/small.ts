// The scorecard's rows for the preset `small`.
import { peer, refrain } from '../contestants.js';
import { BASELINE } from '../report.js';
import { buildSuite } from '../suites/build.js';
import { buildThreadsSuite } from '../suites/build-threads.js';
import { readsSuite } from '../suites/reads.js';
import { type IndexOptions, textIndexSuite } from '../suites/text-index.js';
import { isDna } from '../workload/sampling.js';
import { FEW_ROUNDS, type Part, sides } from './part.js';

const SUBSAMPLED = 'subsampled-32';

/** Fewer than for the other presets, since the subsampled index takes microseconds for each. */
const OCCURRENCES = 500_000;

const MEASURES = {
  size: 'size, small, bytes a run',
  sizeBesideText: 'size, small, beside the text, bytes a run',
  count: 'count, small, length 32, ns',
  countMany: 'countMany, small, length 32, ns',
  locate: 'locate, small, beside subsampled, ns',
  mem: 'mem, small, 100,000 reads, ms',
  wall: 'build, small, wall time, s',
  cpu: 'build, small, CPU time, s',
  peak: 'build, small, peak memory, MiB',
  threads: 'build, small, in batches, two threads beside one, s',
} as const;

/** The most that each ratio should be, or our own figure where a unit is given. Some hold for certain corpora only. */
export const SMALL_GOALS: Readonly<Record<string, string>> = {
  [MEASURES.size]: 'saureus 2.3 B; sars 5.5 B',
  [MEASURES.sizeBesideText]: '1; tsjs 4.5 B',
  [MEASURES.count]: 'saureus 0.8; tsjs 2',
  [MEASURES.countMany]: 'saureus 0.4; tsjs 1',
  [MEASURES.locate]: '0.33',
  [MEASURES.mem]: 'saureus 0.7',
  [MEASURES.wall]: 'saureus 0.4',
  [MEASURES.cpu]: 'saureus 0.4',
  [MEASURES.peak]: 'saureus 1.5',
  [MEASURES.threads]: 'under 1',
};

export const SMALL_PARTS: Readonly<Record<string, Part>> = {
  async 'small-build'(text, { ropebwt3, seed }, directory) {
    const settings = { preset: 'small', threads: 1, ropebwt3, rounds: FEW_ROUNDS, seed } as const;
    const table = await buildSuite.measure(text, settings, directory);
    const { ours, score } = sides(table, 'ropebwt3');
    return [
      score(MEASURES.size, 'bytesARun'),
      [MEASURES.sizeBesideText, ours.bytesARun, table.facts.length / table.facts.runs, BASELINE],
      score(MEASURES.wall, 'wallSeconds'),
      score(MEASURES.cpu, 'cpuSeconds'),
      score(MEASURES.peak, 'peakMiB'),
    ];
  },

  async 'small-queries'(text, { moveR, rounds, seed }, directory) {
    const settings: IndexOptions = {
      variant: ['small', SUBSAMPLED],
      peer: moveR ? [peer('Move-r', moveR)] : [],
      drivers: false,
      only: ['count', 'locate'],
      countLengths: [32],
      rounds,
      buildRounds: FEW_ROUNDS,
      occurrences: OCCURRENCES,
      seed,
    };
    const table = await textIndexSuite.measure(text, settings, directory);
    const { ours, score } = sides(table, 'Move-r');
    const subsampled = table.rows.find(({ name }) => name === refrain(SUBSAMPLED).name);
    return [
      score(MEASURES.count, 'count32'),
      score(MEASURES.countMany, 'countMany32', 'count32'),
      [MEASURES.locate, ours.locate, subsampled?.figures.locate, BASELINE],
    ];
  },

  async 'small-mem'(text, { ropebwt3, rounds, seed }, directory) {
    if (!ropebwt3 || !isDna(text)) return [];
    const table = await readsSuite.measure(text, { preset: 'small', ropebwt3, rounds, seed }, directory);
    return [sides(table, 'ropebwt3').score(MEASURES.mem, 'repeated')];
  },

  // The limit alone would leave a text to be parsed, if its parse fits.
  async 'small-threads'(text, { memoryLimit }, directory) {
    const settings = { preset: 'small', method: 'blockwise', memoryLimit, threads: 2, rounds: FEW_ROUNDS } as const;
    return [sides(await buildThreadsSuite.measure(text, settings, directory)).score(MEASURES.threads, 'seconds')];
  },
};
