// The arguments and options that the commands that search have in common.
import type { SearchOptions } from '@refrain/collection';
import { type Command, Option } from 'commander';
import { collect, INDEX_HELP, numberWithin } from './arguments.js';
import { type ShardFlags, withShardOptions } from './shards/options.js';
import type { TableOptions } from './table.js';

export interface QueryOptions extends SearchOptions, TableOptions, ShardFlags {
  readonly file?: readonly string[];
  readonly threads?: number;
  readonly place?: string;
}

function withCommonOptions(command: Command): Command {
  const place = new Option('--place <file>', 'print only a share of the answer, for "refrain shard combine"');
  command
    .option('--both-strands', 'also search the reverse complement (DNA and RNA)')
    .option('--json', 'write JSON Lines')
    .option('--threads <n>', 'search on n threads; the output is the same', numberWithin(1, 1024));
  return withShardOptions(command).addOption(place.conflicts(['shard', 'shards']));
}

/** A command that takes an index and patterns. */
export function addQueryCommand(program: Command, name: string): Command {
  const command = program
    .command(name)
    .argument('<index>', INDEX_HELP)
    .argument('[pattern...]', 'what to search for; put -- before a pattern that starts with -')
    .option('-f, --file <file>', 'read patterns: one a line, FASTA or FASTQ; - is standard input', collect)
    .option('--mismatches <k>', 'also find what differs in up to k letters, at most 3', numberWithin(0, 3))
    .option('--starts', 'only hits at the start of a document')
    .option('--ends', 'only hits at the end of a document');
  return withCommonOptions(command);
}

/** A command that takes an index and a file of reads. */
export function addReadCommand(program: Command, name: string): Command {
  const command = program
    .command(name)
    .argument('<index>', INDEX_HELP)
    .argument('<reads>', 'FASTA, FASTQ or one read a line; - is standard input');
  return withCommonOptions(command);
}
