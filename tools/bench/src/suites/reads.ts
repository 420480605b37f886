import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { type BuildFlags, presetOption } from '../build-flags.js';
import { type CommandLine, raceCommands, refrainCommand, timeCommand } from '../commands.js';
import { callerPath, roundsOption, seedOption } from '../options.js';
import type { Column } from '../report.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { asFasta, drawReads, READ_LENGTH, readGenomes, readUnpacked } from '../workload/genomes.js';
import { seededRandom } from '../workload/random.js';

const DRAWN_READS = 10_000;
const COPIES = 10;
const FASTQ_LINES = 4;

const COLUMNS: Column[] = [
  { key: 'startup', heading: 'One read, ms' },
  { key: 'once', heading: 'The reads, ms more' },
  { key: 'repeated', heading: `${COPIES} times the reads, ms more` },
];

interface Options {
  preset: BuildFlags['preset'];
  reads?: string;
  ropebwt3?: string;
  rounds: number;
  seed: number;
}

function drawFastq(genomes: readonly string[], seed: number): Buffer {
  const qualities = 'I'.repeat(READ_LENGTH);
  const reads = drawReads(genomes, DRAWN_READS, seededRandom(seed));
  return Buffer.from(reads.map((read, i) => `@read${i}\n${read}\n+\n${qualities}\n`).join(''));
}

/** Writes the first read, all of them, and all of them several times. */
function writeInputs(reads: Buffer, directory: string): string[] {
  const first = `${reads.toString('latin1').split('\n', FASTQ_LINES).join('\n')}\n`;
  return [Buffer.from(first, 'latin1'), reads, Buffer.concat(Array(COPIES).fill(reads))].map((content, i) => {
    writeFileSync(join(directory, `${i}.fq`), content);
    return join(directory, `${i}.fq`);
  });
}

/** Maximal exact matches of reads on both strands, as whole commands. The time of one read stands for start-up. */
export const readsSuite: Suite<Options> = {
  name: 'reads',
  description: 'wall time of refrain mem --both-strands on genomes, in FASTA or one a line, beside ropebwt3',
  example: 'genomes.txt --ropebwt3 ../ropebwt3',
  sources: TEXT_FILES,
  options: [
    presetOption('balanced'),
    new Option('--reads <file>', 'FASTQ with four lines a read; by default they are drawn').argParser(callerPath),
    new Option('--ropebwt3 <path>', 'the program to compare with').argParser(callerPath),
    roundsOption('--rounds', 'runs of each command', 9),
    seedOption(),
  ],

  async measure({ path }, { preset, reads, ropebwt3, rounds, seed }, directory) {
    const genomes = readGenomes(path);
    const fasta = join(directory, 'genomes.fa');
    writeFileSync(fasta, asFasta('sequence', genomes));
    const [ours, theirs] = [join(directory, 'index.rfn'), join(directory, 'index.fmd')];
    const contestants = [
      { name: 'refrain mem', ours: true, mem: (file: string) => refrainCommand('mem', ours, file, '--both-strands') },
    ];
    timeCommand(refrainCommand('build', fasta, '-o', ours, '--preset', preset));
    if (ropebwt3) {
      timeCommand([ropebwt3, 'build', '-d', '-o', theirs, fasta]);
      const mem = (file: string): CommandLine => [ropebwt3, 'mem', '-t1', '-l19', theirs, file];
      contestants.push({ name: 'ropebwt3 mem', ours: false, mem });
    }
    const inputs = writeInputs(reads ? readUnpacked(reads) : drawFastq(genomes, seed), directory);
    const output = (contestant: number, input: number) => join(directory, `${contestant}-${input}.tsv`);
    const commands = contestants.flatMap(({ mem }, c) =>
      inputs.map((file, i) => ({ line: mem(file), output: output(c, i) })),
    );
    const times = raceCommands(commands, rounds);
    const rows = contestants.map(({ name, ours }, c) => {
      if (!readFileSync(output(c, 2)).equals(readFileSync(output(0, 2)))) throw new Error('the matches differ');
      const [startup, once, repeated] = times.slice(inputs.length * c);
      return { name, ours, figures: { startup, once: once - startup, repeated: repeated - startup } };
    });
    return { input: basename(path), facts: { genomes: genomes.length }, columns: COLUMNS, rows };
  },
};
