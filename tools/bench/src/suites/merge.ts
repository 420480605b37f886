import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { buildRuns, mergeRuns } from '@refrain/construction';
import { roundsOption } from '../options.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const APPENDED_PERCENTS = [0.1, 10, 50];

/** The CPU time of `mergeRuns` on a file cut in two, beside that of building the whole from its text. */
export const mergeSuite: Suite<{ rounds: number }> = {
  name: 'merge',
  description: 'mergeRuns on the two parts of a file beside buildRuns on the whole',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [roundsOption('--rounds', 'runs of each', 3)],

  async measure({ path, length }, { rounds }) {
    const text = readFileSync(path);
    const whole = buildRuns(text);
    const merges = APPENDED_PERCENTS.map((percent) => {
      const cut = length - Math.ceil((length * percent) / 100);
      const [first, second] = [buildRuns(text.subarray(0, cut)), buildRuns(text.subarray(cut))];
      return { name: `append the last ${percent}%`, ours: true, run: () => mergeRuns(first, second) };
    });
    const rebuild = { name: 'build the whole', ours: false, run: () => buildRuns(text) };
    const entries = [...merges, rebuild].map((entry) => ({ ...entry, samples: [] as number[] }));
    for (const { name, run, samples } of turns(entries, rounds)) {
      const before = process.cpuUsage();
      const runs = run();
      const { user, system } = process.cpuUsage(before);
      samples.push((user + system) / 1000);
      if (!isDeepStrictEqual(runs, whole)) throw new Error(`"${name}" gave other runs than one build of ${path}`);
    }
    return {
      input: basename(path),
      facts: { length, runs: whole.lengths.length },
      columns: [{ key: 'milliseconds', heading: 'CPU ms' }],
      rows: entries.map(({ name, ours, samples }) => ({ name, ours, figures: { milliseconds: median(samples) } })),
    };
  },
};
