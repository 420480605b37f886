import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { presetOption } from '../build-flags.js';
import { type CommandLine, refrainCommand, timeCommand } from '../commands.js';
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
    presetOption('balanced'),
    new Option('--pattern <pattern>', 'pattern to count').default('GATTACA'),
    roundsOption('--rounds', 'runs of each command', 21),
  ],

  async measure({ path, length }, { format, preset, pattern, rounds }, directory) {
    const index = join(directory, 'index.rfn');
    timeCommand(refrainCommand('build', path, '-o', index, '--format', format, '--preset', preset));
    const commands: { name: string; ours: boolean; line: CommandLine; samples: number[] }[] = [
      { name: 'refrain count', ours: true, line: refrainCommand('count', index, '--', pattern), samples: [] },
      { name: 'node -e 0', ours: false, line: [process.execPath, '-e', '0'], samples: [] },
    ];
    for (const { line } of commands) timeCommand(line);
    for (const { line, samples } of turns(commands, rounds)) samples.push(timeCommand(line));
    const rows = commands.map(({ name, ours, samples }) => ({
      name,
      ours,
      figures: { milliseconds: median(samples), fastestMilliseconds: Math.min(...samples) },
    }));
    return { input: basename(path), facts: { length, indexBytes: statSync(index).size }, columns: COLUMNS, rows };
  },
};
