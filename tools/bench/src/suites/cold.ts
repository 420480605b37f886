import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RIndexBuilder } from '@refrain/r-index';
import { bundled, timeCommand } from '../commands.js';
import { roundsOption, seedOption } from '../options.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { IndexQueries } from '../workload/index-queries.js';

const COUNTS = 30_000;
const COUNT_LENGTH = 32;
const HITS = 1e6;

const COLUMNS: Column[] = [
  { key: 'count', heading: '30,000 counts, ms' },
  { key: 'locate', heading: 'A million hits, ms' },
];

/** The first queries of a process, which are all that a command ever asks, beside the same queries once code is warm. */
export const coldSuite: Suite<{ rounds: number; seed: number }> = {
  name: 'cold',
  description: 'CPU time of the first queries of a fresh process, beside that of the same queries later',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [roundsOption('--rounds', 'fresh processes for each task', 7), seedOption()],

  async measure(text, { rounds, seed }, directory) {
    const [index, output] = [join(directory, 'index'), join(directory, 'times.json')];
    const builder = new RIndexBuilder();
    for (const chunk of text.chunks()) builder.append(chunk);
    writeFileSync(index, builder.finish().toBytes());
    const queries = new IndexQueries(text, directory, seed);
    const runners = [queries.count(COUNT_LENGTH, COUNTS), queries.locate(HITS)].map(({ task, path }) => {
      return { task, path, first: [] as number[], warm: [] as number[] };
    });
    for (const { task, path, first, warm } of turns(runners, rounds)) {
      timeCommand(bundled('refrain-cold.js', index, task, path), output);
      const passes: number[] = JSON.parse(readFileSync(output, 'utf8'));
      first.push(passes[0]);
      warm.push(median(passes.slice(passes.length >> 1)));
    }
    const rows = (['first', 'warm'] as const).map((name) => {
      const figures = Object.fromEntries(runners.map((runner) => [runner.task, median(runner[name])]));
      return { name, ours: name === 'first', figures };
    });
    return { input: basename(text.path), facts: { length: text.length }, columns: COLUMNS, rows };
  },
};
