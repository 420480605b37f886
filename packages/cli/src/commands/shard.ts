// The steps of a workflow whose shards never meet in one process.
import { type Format, placeShards, type ShardSummary, summarizeShard } from '@refrain/collection';
import { openCollection, splitInputs } from '@refrain/collection/node';
import type { Command } from 'commander';
import { examples, INDEX_HELP, memorySize } from '../arguments.js';
import { jsonString } from '../escape.js';
import { formatOption } from '../indexing.js';
import { onNotice } from '../messages.js';
import { Output } from '../output.js';
import { combineShares } from '../shards/combine.js';
import { readJson } from '../shards/json-file.js';
import { opening } from '../shards/options.js';

interface SplitFlags {
  readonly size: number;
  readonly pieces: string;
  readonly format: Format | 'auto';
}

async function printJsonLines(values: readonly unknown[]): Promise<void> {
  const output = new Output();
  for (const value of values) {
    output.text(`${jsonString(value)}\n`);
    await output.flush();
  }
}

async function split(inputs: string[], { size, pieces, format }: SplitFlags): Promise<void> {
  const options = { size: Math.min(size, Number.MAX_SAFE_INTEGER), folder: pieces, format, onNotice };
  await printJsonLines(await splitInputs(inputs, options));
}

async function place(paths: string[]): Promise<void> {
  const summaries: ShardSummary[] = [];
  for (const path of paths) summaries.push(await readJson(path));
  await printJsonLines(await opening(() => placeShards(summaries, { labels: paths })));
}

export function addShard(program: Command): void {
  const shard = program
    .command('shard')
    .summary('build and search shards on many machines')
    .description('The steps that the Snakemake workflow runs. On one machine, --shard and --shards are simpler.')
    .addHelpText('after', examples('shard split genomes --size 4G --pieces pieces', 'shard combine 0.share 1.share'));
  shard
    .command('split')
    .summary('divide inputs among shards')
    .description('Print the files to build each shard from, as a JSON array a line.')
    .argument('<input...>', 'a file or a folder')
    .requiredOption('--size <size>', 'about how much goes into a shard, such as 4G', memorySize)
    .requiredOption('--pieces <folder>', 'where to write the pieces of larger FASTA and FASTQ files')
    .addOption(formatOption('what a document is'))
    .addHelpText('after', examples('shard split genomes --size 4G --pieces pieces'))
    .action(split);
  shard
    .command('summarize')
    .summary('describe a shard to the others')
    .description("Print a shard's format, letter counts and names, as JSON.")
    .argument('<index>', INDEX_HELP)
    .addHelpText('after', examples('shard summarize 0.rfn > 0.summary'))
    .action((path: string) => printJsonLines([summarizeShard(openCollection(path))]));
  shard
    .command('place')
    .summary('settle the names and the format of a set')
    .description('Print the place of each shard, as a line of JSON for the option --place of a query.')
    .argument('<summary...>', 'the output of "shard summarize", in the order of the shards')
    .addHelpText('after', examples('shard place 0.summary 1.summary | split -d -l 1 - place'))
    .action(place);
  shard
    .command('combine')
    .summary('combine the answers of shards')
    .description('Print what one index of all the documents would.')
    .argument('<share...>', 'the output of one query with --place, from each shard')
    .addHelpText('after', examples('shard combine 0.share 1.share'))
    .action(combineShares);
  for (const step of shard.commands) step.showHelpAfterError(`See "refrain shard ${step.name()} --help".`);
}
