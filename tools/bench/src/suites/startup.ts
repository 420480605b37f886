import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Option } from 'commander';
import { roundsOption } from '../options.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const COLUMNS: Column[] = [
  { key: 'milliseconds', heading: 'Median wall ms' },
  { key: 'fastestMilliseconds', heading: 'Fastest ms' },
];

interface Options {
  format: string;
  preset: string;
  pattern: string;
  rounds: number;
}

/** The wall time of one `refrain count` from start to exit, beside that of a Node that does nothing. */
export const startupSuite: Suite<Options> = {
  name: 'startup',
  description: 'wall time of refrain count beside node -e 0',
  example: 'genomes.fa --format fasta',
  sources: TEXT_FILES,
  options: [
    new Option('--format <format>', 'format to build the index with').default('bytes'),
    new Option('--preset <name>', 'preset to build the index with').default('balanced'),
    new Option('--pattern <pattern>', 'pattern to count').default('GATTACA'),
    roundsOption('--rounds', 'runs of each command', 21),
  ],

  async measure({ path, length }, { format, preset, pattern, rounds }, directory) {
    // Relative to the bundle, dist/main.js.
    const cli = fileURLToPath(new URL('../../../packages/cli/dist/main.js', import.meta.url));
    if (!existsSync(cli)) throw new Error(`${cli} is missing; run pnpm build`);
    const index = join(directory, 'index.rfn');
    timeNode([cli, 'build', path, '-o', index, '--format', format, '--preset', preset]);
    const commands = [
      { name: 'refrain count', ours: true, args: [cli, 'count', index, '--', pattern], samples: [] as number[] },
      { name: 'node -e 0', ours: false, args: ['-e', '0'], samples: [] as number[] },
    ];
    for (const { args } of commands) timeNode(args);
    for (const { args, samples } of turns(commands, rounds)) samples.push(timeNode(args));
    const rows = commands.map(({ name, ours, samples }) => ({
      name,
      ours,
      figures: { milliseconds: median(samples), fastestMilliseconds: Math.min(...samples) },
    }));
    return { input: basename(path), facts: { length, indexBytes: statSync(index).size }, columns: COLUMNS, rows };
  },
};

/** Runs Node to its end, and gives the wall time in milliseconds. */
function timeNode(args: readonly string[]): number {
  const start = performance.now();
  const { status, error, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${error?.message ?? stderr.trim()}`);
  return milliseconds;
}
