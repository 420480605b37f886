import { basename } from 'node:path';
import { checkNames, refrain } from '../contestants.js';
import { compileDriver, type Driver } from '../drivers.js';
import { log } from '../log.js';
import { type PeerOptions, peerOptions, roundsOption } from '../options.js';
import { withProcesses } from '../peer-process.js';
import { type Finish, race } from '../race.js';
import type { Column, Row } from '../report.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';

const DIVSUFSORT: Driver = {
  name: 'divsufsort',
  source: 'divsufsort.cpp',
  libraries: ['divsufsort'],
  debianPackages: 'libdivsufsort-dev',
};

const COLUMNS: Column[] = [
  { key: 'seconds', heading: 'Sort s' },
  { key: 'megabytesASecond', heading: 'MB/s', noRatio: true },
  { key: 'peakMiB', heading: 'Peak MiB' },
];

/** Suffix sorting of a text that is already in memory. */
export const suffixArraySuite: Suite<PeerOptions & { rounds: number }> = {
  name: 'suffix-array',
  description: 'time and peak memory of suffixArray',
  example: 'genomes.txt --peer libsais=../libsais-driver',
  sources: TEXT_FILES,
  options: [...peerOptions(), roundsOption('--rounds', 'rounds of sorting', 3)],

  async measure({ path, length }, options, directory) {
    const contestants = [refrain(), ...options.peer, ...(options.drivers ? compileDriver(DIVSUFSORT) : [])];
    checkNames(contestants);
    const task = 'sort';
    const finishes = await withProcesses(contestants, directory, (processes) => {
      const entries = processes.map((process) => ({ process, task }));
      return race(entries, { task, path, expected: { values: length } }, options.rounds);
    });
    for (const contestant of contestants) {
      const finished = finishes.some(({ process }) => process.contestant === contestant);
      if (!finished) log(`skipping ${contestant.name}: it declines to sort this text`);
    }
    const rows = finishes.map((finish) => rowOf(finish, length));
    return { input: basename(path), facts: { length }, columns: COLUMNS, rows };
  },
};

function rowOf({ process, check: { peakBytes }, seconds }: Finish, length: number): Row {
  const { name, ours } = process.contestant;
  const figures = { seconds, megabytesASecond: length / 1e6 / seconds, peakMiB: peakBytes && peakBytes / 2 ** 20 };
  return { name, ours, figures };
}
