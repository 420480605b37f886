import { appendFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { refrainCommand, timeCommand } from '../commands.js';
import { callerPath, integerFrom, roundsOption } from '../options.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { readUnpacked } from '../workload/genomes.js';

const FASTQ_LINES = 4;

const COLUMNS: Column[] = [
  { key: 'milliseconds', heading: 'Median wall ms' },
  { key: 'readsPerSecond', heading: 'Reads a second', noRatio: true },
  { key: 'speedup', heading: "Times one thread's", noRatio: true },
];

interface Options {
  reads: string;
  count: number;
  threads: number;
  rounds: number;
}

/** Writes `count` reads, unpacked, by going through those of `path` again and again. */
function repeatReads(path: string, count: number, output: string): void {
  const lines = readUnpacked(path).toString('latin1').trimEnd().split('\n');
  if (lines.length % FASTQ_LINES !== 0) throw new Error(`${path} is not FASTQ with four lines a read`);
  for (let left = FASTQ_LINES * count; left > 0; left -= lines.length) {
    appendFileSync(output, `${lines.slice(0, left).join('\n')}\n`, 'latin1');
  }
}

/** The throughput of `refrain mem --both-strands` on several threads and on one, as whole commands. */
export const threadsSuite: Suite<Options> = {
  name: 'threads',
  description: 'wall time of refrain mem --both-strands on an index of each FASTA file, with --threads and without',
  example: 'genomes.fa.gz --reads reads.fq.gz',
  sources: TEXT_FILES,
  options: [
    new Option('--reads <file>', 'FASTQ with four lines a read').argParser(callerPath).makeOptionMandatory(),
    new Option('--count <number>', 'repeat the reads up to this many').argParser(integerFrom(1)).default(1_000_000),
    new Option('--threads <number>', 'threads to compare with one').argParser(integerFrom(2)).default(2),
    roundsOption('--rounds', 'runs of each command', 3),
  ],

  async measure({ path }, { reads, count, threads, rounds }, directory) {
    const [index, input] = [join(directory, 'index.rfn'), join(directory, 'reads.fq')];
    timeCommand(refrainCommand('build', path, '-o', index, '--preset', 'balanced'));
    repeatReads(reads, count, input);
    const runners = [threads, 1].map((number) => ({
      name: `--threads ${number}`,
      line: refrainCommand('mem', index, input, '--both-strands', '--threads', String(number)),
      output: join(directory, `${number}.tsv`),
      samples: [] as number[],
    }));
    for (const { line, output, samples } of turns(runners, rounds)) samples.push(timeCommand(line, output));
    const [several, one] = runners;
    if (!readFileSync(several.output).equals(readFileSync(one.output))) throw new Error('the matches differ');
    const rows = runners.map(({ name, samples }) => {
      const milliseconds = median(samples);
      const speedup = median(one.samples) / milliseconds;
      return {
        name,
        ours: name === several.name,
        figures: { milliseconds, readsPerSecond: (1000 * count) / milliseconds, speedup },
      };
    });
    return { input: basename(path), facts: { reads: count }, columns: COLUMNS, rows };
  },
};
