import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RunsBuilder } from '@refrain/construction';
import { Rlbwt } from '@refrain/rlbwt';
import { Option } from 'commander';
import { measureBuilds } from '../builds.js';
import { refrainAnalysis } from '../contestants.js';
import { integerFrom } from '../options.js';
import { ANALYSES, RLBWT_FILE } from '../refrain-peer/analyses.js';
import type { Column } from '../report.js';
import { MIN_ROUNDS } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const COLUMNS: Column[] = [
  { key: 'seconds', heading: 'CPU s' },
  { key: 'peakMiB', heading: 'Peak MiB' },
];

interface Options {
  only: string[];
  tau?: number;
  rounds: number;
}

/** Each analysis in a fresh process that loads a saved `Rlbwt`, beside the plain algorithms on the text. */
export const analysesSuite: Suite<Options> = {
  name: 'analyses',
  description: 'time and peak memory of LZ77, PLCP, Lyndon factors and repeats from an RLBWT',
  example: 'genomes.txt --only lz77 lz77-of-text',
  sources: TEXT_FILES,
  options: [
    new Option('--only <name...>', 'analyses to measure')
      .choices(Object.keys(ANALYSES))
      .default(Object.keys(ANALYSES), 'all'),
    new Option('--tau <number>', 'symbols in a leap; 1 for none').argParser(integerFrom(1)),
    new Option('--rounds <number>', 'runs of each analysis').argParser(integerFrom(1)).default(MIN_ROUNDS),
  ],

  async measure(text, { only, tau, rounds }, directory) {
    const builder = new RunsBuilder();
    for (const chunk of text.chunks()) builder.append(chunk);
    const rlbwt = Rlbwt.from(builder.finish());
    writeFileSync(join(directory, RLBWT_FILE), rlbwt.toBytes());
    const contestants = [...new Set(only)].map((name) => refrainAnalysis(name, tau));
    const builds = [...(await measureBuilds(contestants, text.path, directory, rounds))];
    const rows = builds.map(([{ name, ours }, { seconds, peakBytes, bytes }]) => {
      const plain = `${name}-of-text`;
      const expected = builds.find(([other]) => other.name === plain)?.[1].bytes ?? bytes;
      if (bytes !== expected)
        throw new Error(`${name} gives ${bytes} for ${text.path}, but ${plain} gives ${expected}`);
      return { name, ours, beside: [plain], figures: { seconds, peakMiB: peakBytes / 2 ** 20 } };
    });
    return { input: basename(text.path), facts: { length: text.length, runs: rlbwt.runs }, columns: COLUMNS, rows };
  },
};
