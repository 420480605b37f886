import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CollectionStats } from '@refrain/collection';
import { Option } from 'commander';
import { type BuildFlags, buildFlagOptions, flagWords } from '../build-flags.js';
import { type Cost, costOfPrograms, costOfRefrain } from '../command-costs.js';
import { refrainCommand, timeCommand } from '../commands.js';
import { log } from '../log.js';
import { integerFrom, programOption, seedOption } from '../options.js';
import type { Column, Figures, Row } from '../report.js';
import { MIN_ROUNDS, median, turns } from '../rounds.js';
import type { Suite } from '../suite.js';
import { FILES_OR_GENERATED, fileOf, type TextSource } from '../workload/generated.js';
import { isDna } from '../workload/sampling.js';
import type { TextFile } from '../workload/text-file.js';

const COLUMNS: Column[] = [
  { key: 'wallSeconds', heading: 'Wall s' },
  { key: 'cpuSeconds', heading: 'CPU s' },
  { key: 'peakMiB', heading: 'Peak MiB' },
  { key: 'bytes', heading: 'Bytes' },
  { key: 'bitsASymbol', heading: 'Bits a symbol', noRatio: true },
  { key: 'bytesARun', heading: 'Bytes a run', noRatio: true },
];

const FASTA_START = '>'.charCodeAt(0);

interface Options extends BuildFlags {
  threads: number;
  verify?: boolean;
  ropebwt3?: string;
  rounds: number;
  seed: number;
}

/** A way to build an index, the files that it writes, and what each build has cost. */
interface Builder {
  build(): Cost;
  files: readonly string[];
  costs: Cost[];
}

/** ropebwt3 on the forward strand alone, which is the text that Refrain indexes, with every 256th suffix. */
function ropebwt3Builder(program: string, text: TextFile, threads: number, directory: string): Builder {
  const [bwt, samples] = [join(directory, 'index.fmd'), join(directory, 'index.fmd.ssa')];
  const format = text.read(0, 1)[0] === FASTA_START ? [] : ['-L'];
  const lines = [
    [program, 'build', `-t${threads}`, '-R', ...format, '-d', '-o', bwt, text.path],
    [program, 'ssa', `-t${threads}`, '-s8', '-o', samples, bwt],
  ] as const;
  return { build: () => costOfPrograms(lines, directory), files: [bwt, samples], costs: [] };
}

function figuresOf({ files, costs }: Builder, { length, runs }: CollectionStats): Figures {
  const typical = (key: keyof Cost) => median(costs.map((cost) => cost[key]));
  const bytes = files.reduce((sum, file) => sum + statSync(file).size, 0);
  return {
    wallSeconds: typical('wallSeconds'),
    cpuSeconds: typical('cpuSeconds'),
    peakMiB: typical('peakBytes') / 2 ** 20,
    bytes,
    bitsASymbol: length > 0 ? (8 * bytes) / length : undefined,
    bytesARun: bytes / runs,
  };
}

/** `refrain build` as a whole command: what it costs, which preset it ends with, and how large its file is. */
export const buildSuite: Suite<Options, TextSource> = {
  name: 'build',
  description: 'time, peak memory, preset and size of refrain build, beside ropebwt3 on DNA',
  example: 'genomes.txt random:60M periodic:60M --memory-limit 250M --threads 2',
  sources: FILES_OR_GENERATED,
  options: [
    ...buildFlagOptions('auto'),
    new Option('--threads <number>', 'threads to build on').argParser(integerFrom(1)).default(1),
    new Option('--verify', 'fail unless refrain verify accepts the index'),
    programOption('--ropebwt3', 'the program to compare with'),
    new Option('--rounds <number>', 'runs of each command').argParser(integerFrom(1)).default(MIN_ROUNDS),
    seedOption(),
  ],

  async measure(source, options, directory) {
    const { threads, ropebwt3, rounds, seed } = options;
    const text = fileOf(source, seed, directory);
    const [index, output] = [join(directory, 'index.rfn'), join(directory, 'stats.json')];
    const args = ['build', text.path, '-o', index, '--force', '--threads', String(threads), ...flagWords(options)];
    const ours: Builder = { build: () => costOfRefrain(args, directory), files: [index], costs: [] };
    const theirs = ropebwt3 && isDna(text) ? [ropebwt3Builder(ropebwt3, text, threads, directory)] : [];
    if (ropebwt3 && theirs.length === 0) log('skipping ropebwt3: the text is not DNA');
    for (const { build, costs } of turns([ours, ...theirs], rounds)) costs.push(build());

    if (options.verify) timeCommand(refrainCommand('verify', index));
    timeCommand(refrainCommand('stats', index, '--json'), output);
    const stats: CollectionStats = JSON.parse(readFileSync(output, 'utf8'));
    const rows: Row[] = [
      { name: `refrain ${stats.preset}`, ours: true, figures: figuresOf(ours, stats) },
      ...theirs.map((builder) => ({ name: 'ropebwt3', ours: false, figures: figuresOf(builder, stats) })),
    ];
    return { input: basename(text.path), facts: { length: stats.length, runs: stats.runs }, columns: COLUMNS, rows };
  },
};
