import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { ratioChart } from '../charts.js';
import { peer } from '../contestants.js';
import { log } from '../log.js';
import { toMatrix } from '../markdown.js';
import { programOption, roundsOption, seedOption } from '../options.js';
import { BASELINE, type Row } from '../report.js';
import { FEW_ROUNDS, type Part, type Score, type ScorecardOptions, sides } from '../scorecard/part.js';
import { SMALL_GOALS, SMALL_PARTS } from '../scorecard/small.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { isDna } from '../workload/sampling.js';
import { bedSuite } from './bed.js';
import { buildThreadsSuite } from './build-threads.js';
import { coldSuite } from './cold.js';
import { openSuite } from './open.js';
import { readsSuite } from './reads.js';
import { suffixArraySuite } from './suffix-array.js';
import { COUNT_LENGTHS, type IndexOptions, textIndexSuite } from './text-index.js';

const LINES = 1e7;

function indexOptions(
  variant: string,
  path: string,
  only: IndexOptions['only'],
  { rounds, seed }: ScorecardOptions,
): IndexOptions {
  const beside = { peer: [peer('Move-r', path)], drivers: false };
  return { ...beside, variant: [variant], only, rounds, buildRounds: FEW_ROUNDS, occurrences: LINES, seed };
}

const PARTS: Readonly<Record<string, Part>> = {
  async balanced(text, options, directory) {
    if (!options.moveR) return [];
    const settings = indexOptions('balanced', options.moveR, ['build', 'count', 'locate', 'extract', 'floor'], options);
    const { ours, score } = sides(await textIndexSuite.measure(text, settings, directory), 'Move-r');
    return [
      ...COUNT_LENGTHS.map((length) => score(`count, length ${length}, ns`, `count${length}`)),
      ...COUNT_LENGTHS.map((length) =>
        score(`countMany, length ${length}, ns`, `countMany${length}`, `count${length}`),
      ),
      score('locate, balanced, ns', 'locate'),
      score('size, balanced, bytes a run', 'bytesARun'),
      score('build, balanced, s', 'buildSeconds'),
      ['extract beside one walk, ns', ours.extractLong, ours.extractWalk, BASELINE],
      ['count beside one read, ns', ours.count128, ours.searchFloor, BASELINE],
      ['countMany beside one read, ns', ours.countMany128, ours.searchFloor, BASELINE],
      ['locate beside one read, ns', ours.locate, ours.locateFloor, BASELINE],
      ['extract beside one read, ns', ours.extractLong, ours.searchFloor, BASELINE],
    ];
  },

  async fast(text, options, directory) {
    if (!options.moveRRlzsa) return [];
    const settings = indexOptions('fast', options.moveRRlzsa, ['locate'], options);
    const { score } = sides(await textIndexSuite.measure(text, settings, directory), 'Move-r');
    return [score('locate, fast, ns', 'locate'), score('size, fast, bytes a run', 'bytesARun')];
  },

  async sort(text, { libsais }, directory) {
    if (!libsais) return [];
    const settings = { peer: [peer('libsais', libsais)], drivers: false, rounds: FEW_ROUNDS };
    return [
      sides(await suffixArraySuite.measure(text, settings, directory), 'libsais').score('suffix sorting, s', 'seconds'),
    ];
  },

  async mem(text, { ropebwt3, rounds, seed }, directory) {
    if (!ropebwt3 || !isDna(text)) return [];
    const table = await readsSuite.measure(text, { preset: 'balanced', ropebwt3, rounds, seed }, directory);
    const { score } = sides(table, 'ropebwt3');
    return [score('mem, 10,000 reads, ms', 'once'), score('mem, 100,000 reads, ms', 'repeated')];
  },

  async threads(text, _, directory) {
    const table = await buildThreadsSuite.measure(
      text,
      { preset: 'balanced', threads: 2, rounds: FEW_ROUNDS },
      directory,
    );
    return [sides(table).score('build, two threads beside one, s', 'seconds')];
  },

  async bed(text, { seed }, directory) {
    const settings = { preset: ['balanced'] as const, lines: LINES, rounds: FEW_ROUNDS, seed };
    const { score } = sides(await bedSuite.measure(text, settings, directory));
    return [score('BED into a file, ms', 'file'), score('BED into a pipe, ms', 'pipe')];
  },

  async cold(text, { rounds, seed }, directory) {
    const { score } = sides(await coldSuite.measure(text, { rounds, seed }, directory));
    return [
      score('first 30,000 counts beside warm, ms', 'count'),
      score('first million hits beside warm, ms', 'locate'),
    ];
  },

  async open(text, { rounds }, directory) {
    const { score } = sides(await openSuite.measure(text, { preset: ['balanced'], rounds }, directory));
    return [score('open, first time, ms', 'first'), score('open again, ms', 'again')];
  },

  ...SMALL_PARTS,
};

/** What `--only small` stands for. */
const partsOf = (name: string): string[] => (name === 'small' ? Object.keys(SMALL_PARTS) : [name]);

function rowsOf([input, ours, theirs, beside]: Score): Row[] {
  if (ours === undefined || theirs === undefined) return [];
  return [
    { name: 'Refrain', ours: true, input, figures: { cost: ours } },
    { name: beside, ours: false, input, figures: { cost: theirs } },
  ];
}

/** The headline measures of the other suites, as one table of ratios. */
export const scorecardSuite: Suite<ScorecardOptions> = {
  name: 'scorecard',
  description: 'the r-index and its commands beside the fastest peers, in one table',
  example: 'genomes.txt source.txt --move-r ../move-r-driver --svg scorecard.svg',
  sources: TEXT_FILES,
  options: [
    programOption('--move-r', 'Move-r behind the peer protocol'),
    programOption('--move-r-rlzsa', 'the same with its RLZSA'),
    programOption('--libsais', 'libsais behind the peer protocol'),
    programOption('--ropebwt3', 'the program itself'),
    new Option('--only <part...>', 'parts to run; small is all parts of that preset')
      .choices([...Object.keys(PARTS), 'small'])
      .default(Object.keys(PARTS), 'all'),
    new Option('--memory-limit <size>', 'memory for the builds of small-threads').default('250M'),
    roundsOption('--rounds', 'rounds of each query', 9),
    seedOption(),
  ],
  markdown: (report) => toMatrix(report, SMALL_GOALS),
  chart: ratioChart,

  async measure(text, options, directory) {
    const rows: Row[] = [];
    for (const part of new Set(options.only.flatMap(partsOf))) {
      log(` ${part}`);
      mkdirSync(join(directory, part), { recursive: true });
      rows.push(...(await PARTS[part](text, options, join(directory, part))).flatMap(rowsOf));
    }
    return { input: basename(text.path), facts: {}, columns: [{ key: 'cost', heading: 'Cost' }], rows };
  },
};
