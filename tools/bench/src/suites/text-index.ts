import { basename } from 'node:path';
import { PRESETS } from '@refrain/r-index';
import { Option } from 'commander';
import { measureBuilds } from '../builds.js';
import { spaceTimeChart } from '../charts.js';
import { type Contestant, checkNames, refrain } from '../contestants.js';
import { compileDriver, type Driver } from '../drivers.js';
import { VARIANTS } from '../index-variants.js';
import { readLatency } from '../latency.js';
import { log } from '../log.js';
import { integerFrom, type PeerOptions, peerOptions, roundsOption, seedOption } from '../options.js';
import { type PeerProcess, withProcesses } from '../peer-process.js';
import type { Answers } from '../protocol/answers.js';
import { race } from '../race.js';
import type { Column, Figures, Table } from '../report.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { IndexQueries, type Queries } from '../workload/index-queries.js';
import type { TextFile } from '../workload/text-file.js';

const MEASURES = ['build', 'count', 'locate', 'extract', 'floor'] as const;
export const COUNT_LENGTHS = [8, 32, 128];
const MIB = 2 ** 20;

const SDSL: Driver = {
  name: 'sdsl csa_wt',
  source: 'sdsl-csa-wt.cpp',
  libraries: ['sdsl', 'divsufsort', 'divsufsort64'],
  debianPackages: 'libsdsl-dev and libdivsufsort-dev',
};

const COLUMNS: Column[] = [
  { key: 'buildSeconds', heading: 'Build s' },
  { key: 'buildWallSeconds', heading: 'Wall s' },
  { key: 'peakMiB', heading: 'Peak MiB' },
  { key: 'bytes', heading: 'Bytes' },
  { key: 'bytesARun', heading: 'Bytes a run', noRatio: true },
  ...COUNT_LENGTHS.map((length) => ({ key: `count${length}`, heading: `Count ${length}` })),
  ...COUNT_LENGTHS.map((length) => ({
    key: `countMany${length}`,
    heading: `Many ${length}`,
    fallback: `count${length}`,
  })),
  { key: 'locate', heading: 'Locate' },
  { key: 'extractShort', heading: 'Extract 100 B' },
  { key: 'extractLong', heading: 'Extract 4 MiB' },
  { key: 'extractWalk', heading: 'One walk', noRatio: true },
  { key: 'searchFloor', heading: 'A read in LF', noRatio: true },
  { key: 'locateFloor', heading: 'A read in φ', noRatio: true },
];

export interface IndexOptions extends PeerOptions {
  variant: string[];
  only: readonly (typeof MEASURES)[number][];
  /** Those of `COUNT_LENGTHS` to count at. All of them by default. */
  countLengths?: readonly number[];
  rounds: number;
  buildRounds: number;
  occurrences: number;
  seed: number;
}

/** Queries, and for each task that answers them the column that its time goes to. */
type Heat = readonly [queries: Queries, columns: Record<string, string>];

/** Full-text indexes: build, size, count, locate and extract. */
export const textIndexSuite: Suite<IndexOptions> = {
  name: 'index',
  description: 'build, size, count and extract (ns a symbol) and locate (ns an occurrence) of the r-index family',
  example: 'genomes.txt --peer Move-r=../move-r-driver --variant balanced',
  sources: TEXT_FILES,
  options: [
    ...peerOptions(),
    new Option('--variant <name...>', 'indexes to measure')
      .choices([...VARIANTS, 'all'])
      .default(PRESETS, 'the presets'),
    new Option('--only <measure...>', 'measures to take').choices(MEASURES).default(MEASURES, 'all'),
    roundsOption('--rounds', 'rounds of each query', 7),
    roundsOption('--build-rounds', 'rounds of building', 3),
    new Option('--occurrences <number>', 'occurrences after which locate takes no more patterns')
      .argParser(integerFrom(1))
      .default(10_000_000),
    seedOption(),
  ],
  measure,
  chart: spaceTimeChart,
};

async function measure(text: TextFile, options: IndexOptions, directory: string): Promise<Table> {
  const variants = options.variant.includes('all') ? VARIANTS : options.variant;
  const entered = [...variants.map(refrain), ...options.peer, ...(options.drivers ? compileDriver(SDSL) : [])];
  checkNames(entered);
  const figures = new Map(entered.map((contestant): [Contestant, Figures] => [contestant, {}]));
  const record = (contestant: Contestant, more: Figures) => Object.assign(figures.get(contestant) ?? {}, more);
  const facts: Table['facts'] = { length: text.length };

  let sizes = new Map<Contestant, Answers['build']>();
  let contestants = entered;
  if (options.only.includes('build')) {
    log('  build');
    const builds = await measureBuilds(entered, text.path, directory, options.buildRounds);
    for (const [contestant, { seconds, wallSeconds, peakBytes }] of builds) {
      record(contestant, { buildSeconds: seconds, buildWallSeconds: wallSeconds, peakMiB: peakBytes / MIB });
    }
    sizes = builds;
    contestants = [...builds.keys()];
  }

  const heats = planHeats(new IndexQueries(text, directory, options.seed), options);
  if (heats.length > 0) {
    await withProcesses(contestants, directory, async (started) => {
      const loaded = await load(started, text, sizes);
      for (const [queries, columns] of heats) {
        log(`  ${Object.values(columns).join(', ')}`);
        const entries = Object.keys(columns).flatMap((task) => loaded.map((process) => ({ process, task })));
        for (const { process, task, seconds } of await race(entries, queries, options.rounds)) {
          record(process.contestant, { [columns[task]]: (seconds * 1e9) / queries.units });
        }
        if (queries.task === 'locate') facts.occurrences = queries.units;
      }
    });
  }

  for (const [contestant, { searchBytes, locateBytes }] of options.only.includes('floor') ? sizes : []) {
    if (searchBytes) record(contestant, { searchFloor: readLatency(searchBytes) });
    if (locateBytes) record(contestant, { locateFloor: readLatency(locateBytes) });
  }

  const runs = [...sizes.values()].find((size) => size.runs)?.runs;
  if (runs) facts.runs = runs;
  for (const [contestant, { bytes }] of sizes) record(contestant, { bytes, bytesARun: runs && bytes / runs });
  const rows = [...figures]
    .filter(([contestant]) => sizes.has(contestant))
    .map(([{ name, ours }, figures]) => ({ name, ours, figures }));
  return { input: basename(text.path), facts, columns: COLUMNS, rows };
}

function planHeats(queries: IndexQueries, { only, countLengths = COUNT_LENGTHS, occurrences }: IndexOptions): Heat[] {
  const heats: Heat[] = [];
  if (only.includes('count')) {
    for (const length of countLengths) {
      heats.push([queries.count(length), { count: `count${length}`, 'count-many': `countMany${length}` }]);
    }
  }
  if (only.includes('locate')) heats.push([queries.locate(occurrences), { locate: 'locate' }]);
  if (only.includes('extract')) {
    heats.push([queries.extract(1_000, 100), { extract: 'extractShort' }]);
    heats.push([queries.extract(1, 4 * MIB), { extract: 'extractLong', 'extract-walk': 'extractWalk' }]);
  }
  return heats.filter(([{ units }]) => units > 0);
}

/** Has each process index the text, notes the sizes, and gives those that took it. */
async function load(
  processes: readonly PeerProcess[],
  text: TextFile,
  sizes: Map<Contestant, Answers['build']>,
): Promise<PeerProcess[]> {
  const loaded: PeerProcess[] = [];
  for (const process of processes) {
    const answer = await process.ask({ verb: 'build', path: text.path });
    if ('unsupported' in answer) {
      log(`skipping ${process.contestant.name}: ${answer.unsupported}`);
    } else {
      sizes.set(process.contestant, answer);
      loaded.push(process);
    }
  }
  return loaded;
}
