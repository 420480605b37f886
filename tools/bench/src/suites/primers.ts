import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Option } from 'commander';
import { type CommandLine, raceCommands, refrainCommand, timeCommand } from '../commands.js';
import { integerFrom, roundsOption, seedOption } from '../options.js';
import type { Figures } from '../report.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { asFasta, readGenomes } from '../workload/genomes.js';
import { seededRandom } from '../workload/random.js';
import { samplePatterns } from '../workload/sampling.js';

const PATTERN_LENGTH = 20;
const MISMATCHES = ['0', '2'];
/** seqkit leaves the fifth column of BED, where we count mismatches, at 0. */
const SCORE = 4;

interface Options {
  patterns: number;
  rounds: number;
  seed: number;
}

function sortedHits(path: string): string {
  const lines = readFileSync(path, 'latin1').split('\n');
  return lines
    .map((line) => line.split('\t').toSpliced(SCORE, 1).join('\t'))
    .sort()
    .join('\n');
}

/** Short patterns on both strands, exact and with mismatches, as whole commands that must find the same hits. */
export const primersSuite: Suite<Options> = {
  name: 'primers',
  description: "wall time of refrain locate in files of DNA, one record a line, beside Debian's seqkit locate",
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [
    new Option('--patterns <number>', `how many, of ${PATTERN_LENGTH} bases`).argParser(integerFrom(1)).default(1000),
    roundsOption('--rounds', 'runs of each command that takes under 10 s', 5),
    seedOption(),
  ],

  async measure(text, options, directory) {
    const [genomes, patterns, index, ours, theirs] = ['genomes.fa', 'patterns.fa', 'index.rfn', 'ours', 'theirs'].map(
      (name) => join(directory, name),
    );
    const sampled = samplePatterns(text, options.patterns, PATTERN_LENGTH, seededRandom(options.seed));
    writeFileSync(genomes, asFasta('g', readGenomes(text.path)));
    writeFileSync(
      patterns,
      asFasta(
        'p',
        sampled.map((pattern) => Buffer.from(pattern).toString()),
      ),
    );
    const build = timeCommand(refrainCommand('build', genomes, '-o', index, '--preset', 'balanced'));
    const figures: Figures[] = [{ build }, {}];
    const facts: Record<string, number> = { patterns: sampled.length };
    for (const k of MISMATCHES) {
      const locate = refrainCommand('locate', index, '-f', patterns, '--both-strands', '--mismatches', k);
      const seqkit: CommandLine = ['seqkit', 'locate', '-j', '1', '--bed', '-m', k, '-f', patterns, genomes];
      const commands = [
        { line: locate, output: ours },
        { line: seqkit, output: theirs },
      ];
      for (const [i, time] of raceCommands(commands, options.rounds).entries()) figures[i][k] = time;
      const hits = sortedHits(ours);
      if (hits !== sortedHits(theirs)) throw new Error(`the hits with ${k} mismatches differ`);
      facts[`hits with ${k} mismatches`] = hits.split('\n').length - 1;
    }
    const columns = [
      { key: 'build', heading: 'Build ms' },
      ...MISMATCHES.map((key) => ({ key, heading: `${key} mismatches, ms` })),
    ];
    const rows = ['refrain locate', 'seqkit locate'].map((name, i) => ({ name, ours: i === 0, figures: figures[i] }));
    return { input: basename(text.path), facts, columns, rows };
  },
};
