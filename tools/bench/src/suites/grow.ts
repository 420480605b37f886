import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { presetOption } from '../build-flags.js';
import { refrainCommand, timeCommand } from '../commands.js';
import { roundsOption } from '../options.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const NEWLINE = 0x0a;

/** The wall time of `refrain add` for the last line of a file, and of `refrain merge` for its halves, beside one build. */
export const growSuite: Suite<{ preset: string; rounds: number }> = {
  name: 'grow',
  description: 'refrain add and refrain merge beside refrain build, on a file with a document in each line',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [presetOption('balanced'), roundsOption('--rounds', 'runs of each command', 3)],

  async measure({ path, length }, { preset, rounds }, directory) {
    const text = readFileSync(path);
    const output = join(directory, 'out.rfn');
    const build = (index: string, ...inputs: string[]) =>
      timeCommand(refrainCommand('build', ...inputs, '-o', index, '--force', '--format', 'lines', '--preset', preset));
    const piece = (name: string, start: number, end: number) => {
      const [file, index] = [join(directory, name), join(directory, `${name}.rfn`)];
      writeFileSync(file, text.subarray(start, end));
      build(index, file);
      return { file, index };
    };
    const [lastLine, middle] = [length - 2, length / 2].map((at) => text.lastIndexOf(NEWLINE, Math.floor(at)) + 1);
    const [older, last] = [piece('older', 0, lastLine), piece('last', lastLine, length)];
    const halves = [piece('first', 0, middle).index, piece('second', middle, length).index];
    const add = () => {
      copyFileSync(older.index, output);
      return timeCommand(refrainCommand('add', output, last.file));
    };
    const merge = () => timeCommand(refrainCommand('merge', ...halves, '-o', output, '--force'));
    const whole = join(directory, 'whole.rfn');
    const entries = [
      { name: 'add the last line', ours: true, run: add },
      { name: 'merge two halves', ours: true, run: merge },
      { name: 'build the whole', ours: false, run: () => build(whole, older.file, last.file) },
    ].map((entry) => ({ ...entry, samples: [] as number[] }));
    for (const { run, samples } of turns(entries, rounds)) samples.push(run());
    return {
      input: basename(path),
      facts: { length, indexBytes: statSync(whole).size },
      columns: [{ key: 'milliseconds', heading: 'Median wall ms' }],
      rows: entries.map(({ name, ours, samples }) => ({ name, ours, figures: { milliseconds: median(samples) } })),
    };
  },
};
