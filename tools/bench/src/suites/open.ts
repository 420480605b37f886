import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PRESETS, type Preset } from '@refrain/r-index';
import { bundled, timeCommand } from '../commands.js';
import { roundsOption } from '../options.js';
import { indexRecords, presetsOption } from '../record-indexes.js';
import type { Column, Row } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

/** How often one process opens the index. */
const TIMES = 6;

const COLUMNS: Column[] = [
  { key: 'mebibytes', heading: 'File MiB', noRatio: true },
  { key: 'first', heading: 'First time, ms' },
  { key: 'again', heading: 'Again, ms' },
];

interface Options {
  preset: readonly Preset[];
  rounds: number;
}

function measureIndex(index: string, preset: Preset, rounds: number, output: string): Row[] {
  const runners = [
    { name: 'openCollection', task: 'open', first: [] as number[], again: [] as number[] },
    { name: 'read and checksum', task: 'checksum', first: [] as number[], again: [] as number[] },
  ];
  for (const { task, first, again } of turns(runners, rounds)) {
    timeCommand(bundled('refrain-open.js', task, index, String(TIMES)), output);
    const [cold, ...warm]: number[] = JSON.parse(readFileSync(output, 'utf8'));
    first.push(cold);
    again.push(median(warm));
  }
  const mebibytes = statSync(index).size / 2 ** 20;
  return runners.map(({ name, task, first, again }) => {
    return {
      name,
      ours: task === 'open',
      input: preset,
      figures: { mebibytes, first: median(first), again: median(again) },
    };
  });
}

/** Opening an index, beside the least that any checked opening does. The first time also compiles the code that loads. */
export const openSuite: Suite<Options> = {
  name: 'open',
  description: 'wall time of openCollection on an index of the lines of each file, beside reading and checksumming it',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [presetsOption(PRESETS), roundsOption('--rounds', 'fresh processes for each', 7)],

  async measure(text, { preset: presets, rounds }, directory) {
    const rows = indexRecords(text, presets, directory).flatMap((index, i) =>
      measureIndex(index, presets[i], rounds, join(directory, 'times.json')),
    );
    return { input: basename(text.path), facts: { length: text.length }, columns: COLUMNS, rows };
  },
};
