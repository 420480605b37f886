import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { type BuildFlags, buildFlagOptions, flagWords } from '../build-flags.js';
import { refrainCommand, timeCommand } from '../commands.js';
import { integerFrom, roundsOption } from '../options.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const COLUMNS: Column[] = [
  { key: 'seconds', heading: 'Median wall s' },
  { key: 'speedup', heading: "Times one thread's speed", noRatio: true },
];

/** `refrain build` on several threads and on one, as whole commands. */
export const buildThreadsSuite: Suite<BuildFlags & { threads: number; rounds: number }> = {
  name: 'build-threads',
  description: 'wall time of refrain build on each file, with --threads and without',
  example: 'genomes.txt --threads 2',
  sources: TEXT_FILES,
  options: [
    ...buildFlagOptions('balanced'),
    new Option('--threads <number>', 'threads to compare with one').argParser(integerFrom(2)).default(2),
    roundsOption('--rounds', 'runs of each command', 3),
  ],

  async measure({ path, length }, { threads, rounds, ...flags }, directory) {
    const build = ['build', path, '--force', ...flagWords(flags)];
    const [several, one] = [threads, 1].map((number) => ({
      number,
      index: join(directory, `${number}.rfn`),
      samples: [] as number[],
    }));
    for (const { number, index, samples } of turns([several, one], rounds)) {
      samples.push(timeCommand(refrainCommand(...build, '-o', index, '--threads', String(number))));
    }
    if (!readFileSync(several.index).equals(readFileSync(one.index))) throw new Error('the indexes differ');
    const rows = [several, one].map(({ number, samples }) => ({
      name: `--threads ${number}`,
      ours: number === threads,
      figures: { seconds: median(samples) / 1000, speedup: median(one.samples) / median(samples) },
    }));
    return { input: basename(path), facts: { length }, columns: COLUMNS, rows };
  },
};
