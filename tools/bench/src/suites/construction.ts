import { appendFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { METHODS, type Method } from '@refrain/construction';
import { PRESETS, type Preset } from '@refrain/r-index';
import { Argument, Option } from 'commander';
import { type Contestant, refrainConstruction } from '../contestants.js';
import { integerFrom, seedOption } from '../options.js';
import { withProcesses } from '../peer-process.js';
import type { Column } from '../report.js';
import { MIN_ROUNDS, median, turns } from '../rounds.js';
import { type Sources, TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { syntheticDna } from '../workload/synthetic-dna.js';
import { TextFile } from '../workload/text-file.js';

const COLUMNS: Column[] = [
  { key: 'seconds', heading: 'Build s' },
  { key: 'nanosecondsASymbol', heading: 'ns a symbol', noRatio: true },
  { key: 'peakMiB', heading: 'Peak MiB' },
];

/** A method that takes longer than this is measured once. */
const SLOW_SECONDS = 30;

const MULTIPLES: Readonly<Record<string, number>> = { '': 1, K: 1e3, M: 1e6, G: 1e9 };

/** A file, or the length of synthetic DNA. */
const FILES_OR_DNA: Sources<TextFile | number> = {
  argument: new Argument('<source...>', 'texts, taken as bytes, or synthetic DNA such as dna:100M or dna:1G'),
  parse(word) {
    const [, digits, multiple] = /^dna:(\d{1,12})([KMG]?)$/.exec(word) ?? [];
    return digits ? Number(digits) * MULTIPLES[multiple] : TEXT_FILES.parse(word);
  },
  label: (source) => (typeof source === 'number' ? `${source} bases of synthetic DNA` : source.path),
};

interface Options {
  method: Method[];
  preset?: Preset;
  rounds: number;
  seed: number;
}

function writeDna(length: number, seed: number, directory: string): TextFile {
  const path = join(directory, 'synthetic DNA');
  appendFileSync(path, '');
  for (const chunk of syntheticDna(length, seed)) appendFileSync(path, chunk);
  return new TextFile(path);
}

/** Builds in a fresh process, and then has it digest the runs and their samples. */
function buildOnce(contestant: Contestant, path: string, directory: string) {
  return withProcesses([contestant], directory, async ([builder]) => {
    const build = await builder.ask({ verb: 'build', path });
    const check = await builder.ask({ verb: 'check', task: 'runs', path });
    if ('unsupported' in build || 'unsupported' in check) throw new Error(`${contestant.name} declines ${path}`);
    return { ...build, contestant, digest: `${check.values} values, checksum ${check.checksum}` };
  });
}

/** Each method of building the runs of a text that streams from a file. */
export const constructionSuite: Suite<Options, TextFile | number> = {
  name: 'construction',
  description: 'time and peak memory of each method of construction',
  example: 'genomes.txt dna:100M --method auto prefix-free',
  sources: FILES_OR_DNA,
  options: [
    new Option('--method <name...>', 'methods to measure').choices(METHODS).default(METHODS, 'all'),
    new Option('--preset <name>', 'go on to build an index of this preset').choices(PRESETS),
    new Option('--rounds <number>', 'builds by each method').argParser(integerFrom(1)).default(MIN_ROUNDS),
    seedOption(),
  ],

  async measure(source, { method, preset, rounds, seed }, directory) {
    const { path, length } = typeof source === 'number' ? writeDna(source, seed, directory) : source;
    const contestants = [...new Set(method)].map((name) => refrainConstruction(name, preset));
    const builds: Awaited<ReturnType<typeof buildOnce>>[] = [];
    const buildsBy = (contestant: Contestant) => builds.filter((build) => build.contestant === contestant);
    for (const contestant of turns(contestants, rounds)) {
      if (buildsBy(contestant)[0]?.seconds > SLOW_SECONDS) continue;
      const build = await buildOnce(contestant, path, directory);
      builds.push(build);
      if (build.digest === builds[0].digest) continue;
      const answers = [builds[0], build].map(({ contestant, digest }) => `\n  ${contestant.name}: ${digest}`);
      throw new Error(`the runs of ${path} differ${answers.join('')}`);
    }
    const rows = contestants.map((contestant) => {
      const seconds = median(buildsBy(contestant).map((build) => build.seconds));
      const peakMiB = median(buildsBy(contestant).map((build) => build.peakBytes)) / 2 ** 20;
      const nanosecondsASymbol = length > 0 ? (1e9 * seconds) / length : undefined;
      return { name: contestant.name, ours: contestant.ours, figures: { seconds, nanosecondsASymbol, peakMiB } };
    });
    return { input: basename(path), facts: { length, runs: builds[0].runs ?? 0 }, columns: COLUMNS, rows };
  },
};
