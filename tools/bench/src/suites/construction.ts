import { basename } from 'node:path';
import { METHODS, type Method } from '@refrain/construction';
import { PRESETS, type Preset } from '@refrain/r-index';
import { Option } from 'commander';
import { type Contestant, refrainConstruction } from '../contestants.js';
import { integerFrom, seedOption } from '../options.js';
import { withProcesses } from '../peer-process.js';
import type { Column } from '../report.js';
import { MIN_ROUNDS, median, turns } from '../rounds.js';
import type { Suite } from '../suite.js';
import { FILES_OR_GENERATED, fileOf, type TextSource } from '../workload/generated.js';

const COLUMNS: Column[] = [
  { key: 'seconds', heading: 'Build s' },
  { key: 'nanosecondsASymbol', heading: 'ns a symbol', noRatio: true },
  { key: 'peakMiB', heading: 'Peak MiB' },
];

/** A method that takes longer than this is measured once. */
const SLOW_SECONDS = 30;

interface Options {
  method: Method[];
  preset?: Preset;
  rounds: number;
  seed: number;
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
export const constructionSuite: Suite<Options, TextSource> = {
  name: 'construction',
  description: 'time and peak memory of each method of construction',
  example: 'genomes.txt dna:100M --method auto prefix-free',
  sources: FILES_OR_GENERATED,
  options: [
    new Option('--method <name...>', 'methods to measure').choices(METHODS).default(METHODS, 'all'),
    new Option('--preset <name>', 'go on to build an index of this preset').choices(PRESETS),
    new Option('--rounds <number>', 'builds by each method').argParser(integerFrom(1)).default(MIN_ROUNDS),
    seedOption(),
  ],

  async measure(source, { method, preset, rounds, seed }, directory) {
    const { path, length } = fileOf(source, seed, directory);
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
