// What the commands that search have in common: an index, patterns, and their options.
import { type Collection, type Pattern, readPatterns, type SearchOptions } from '@refrain/collection';
import { openCollection, readInput } from '@refrain/collection/node';
import type { Command } from 'commander';
import { collect, INDEX_HELP, numberWithin } from './arguments.js';
import { onNotice } from './messages.js';
import { Output } from './output.js';
import type { PrinterFor } from './printer.js';
import type { TableOptions } from './table.js';

export interface QueryOptions extends SearchOptions, TableOptions {
  readonly file?: readonly string[];
}

interface Query {
  readonly collection: Collection;
  /** The arguments, then each file's patterns, in batches. */
  readonly batches: AsyncIterable<readonly Pattern[]>;
}

const BOTH_STRANDS_HELP = 'also search the reverse complement (DNA and RNA)';

export function addQueryCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<index>', INDEX_HELP)
    .argument('[pattern...]', 'what to search for; put -- before a pattern that starts with -')
    .option('-f, --file <file>', 'read patterns: one a line, FASTA or FASTQ; - is standard input', collect)
    .option('--mismatches <k>', 'also find what differs in up to k letters, at most 3', numberWithin(0, 3))
    .option('--starts', 'only hits at the start of a document')
    .option('--ends', 'only hits at the end of a document')
    .option('--both-strands', BOTH_STRANDS_HELP)
    .option('--json', 'write JSON Lines');
}

/** A command that takes an index and a file of reads. */
export function addReadCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<index>', INDEX_HELP)
    .argument('<reads>', 'FASTA, FASTQ or one read a line; - is standard input')
    .option('--both-strands', BOTH_STRANDS_HELP)
    .option('--json', 'write JSON Lines');
}

async function* batchesOf(patterns: string[], files: readonly string[], sequences: boolean): AsyncGenerator<Pattern[]> {
  yield patterns.map((pattern) => ({ text: new TextEncoder().encode(pattern) }));
  for (const name of files) yield* readPatterns(readInput(name), { name, sequences, onNotice });
}

/** Checks the arguments of a command from `addQueryCommand`, and opens its index. */
export function openQuery(command: Command): Query {
  const [path, patterns] = command.processedArgs as [string, string[]];
  const { file = [] } = command.opts<QueryOptions>();
  if (patterns.length + file.length === 0) command.error('give a pattern after the index, or a file of them with -f');
  if (patterns.includes('')) command.error('a pattern must not be empty');
  if (file.indexOf('-') !== file.lastIndexOf('-')) command.error('standard input can be read only once');
  const collection = openCollection(path);
  return { collection, batches: batchesOf(patterns, file, collection.holdsSequences) };
}

/** Opens the index and the reads of a command from `addReadCommand`. */
export function openReads(command: Command): Query {
  const [path, name] = command.processedArgs as [string, string];
  const collection = openCollection(path);
  const options = { name, sequences: collection.holdsSequences, allowEmpty: true, onNotice };
  return { collection, batches: readPatterns(readInput(name), options) };
}

/** Prints the answers to all of a query's patterns. */
export async function runQuery<Flags>({ collection, batches }: Query, printerFor: PrinterFor<Flags>, flags: Flags) {
  const output = new Output();
  const print = printerFor(collection, output, flags);
  for await (const patterns of batches) {
    for (const _ of print(patterns)) await output.flush();
    await output.flush();
  }
}
