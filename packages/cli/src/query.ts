// Runs a command that searches: from its index and its patterns to standard output, on one thread or several.
import { join } from 'node:path';
import { type Pattern, readPatterns, type Searchable, type ShardPlace } from '@refrain/collection';
import { openShards, QueryPool, readInput } from '@refrain/collection/node';
import type { Command } from 'commander';
import { onNotice } from './messages.js';
import { Output } from './output.js';
import type { PrinterFor } from './printer.js';
import type { QueryOptions } from './query-options.js';
import { readJson } from './shards/json-file.js';
import { indexPaths, opening } from './shards/options.js';
import { SHARE_END, shareHeader, sharing } from './shards/share.js';

/** What a worker needs to print as the main thread would. */
export interface WorkerSettings {
  readonly name: string;
  readonly flags: QueryOptions;
  readonly isTerminal: boolean;
}

interface Sources {
  /** The arguments, which come before the files. A file of reads has none. */
  readonly patterns: readonly Pattern[] | undefined;
  readonly files: readonly string[];
}

/** The printer of the command `name`, as its flags have it. */
export function printerOf<Flags>(printerFor: PrinterFor<Flags>, name: string, flags: QueryOptions): PrinterFor<Flags> {
  return flags.place === undefined ? printerFor : sharing(printerFor, name);
}

function sourcesOf(command: Command): Sources {
  const given: string | string[] = command.processedArgs[1];
  if (typeof given === 'string') return { patterns: undefined, files: [given] };
  const { file: files = [] } = command.opts<QueryOptions>();
  if (given.length + files.length === 0) command.error('give a pattern after the index, or a file of them with -f');
  if (given.includes('')) command.error('a pattern must not be empty');
  if (files.indexOf('-') !== files.lastIndexOf('-')) command.error('standard input can be read only once');
  return { patterns: given.map((pattern) => ({ text: new TextEncoder().encode(pattern) })), files };
}

/** A command from `addQueryCommand` or `addReadCommand`, with its index open. */
export class Query {
  private readonly output: Output;

  private constructor(
    private readonly command: Command,
    private readonly sources: Sources,
    readonly collection: Searchable,
    /** `undefined` if the query runs on one thread. */
    readonly pool: QueryPool | undefined,
  ) {
    this.output = new Output({ hasColours: command.opts().lines === true });
  }

  /** Checks the arguments, and has `answer` print with the open query. */
  static async run(command: Command, answer: (query: Query) => Promise<void>): Promise<void> {
    const sources = sourcesOf(command);
    const flags = command.opts<QueryOptions>();
    const { threads = 1 } = flags;
    const paths = indexPaths(command.processedArgs[0], flags);
    const place = flags.place === undefined ? undefined : await readJson<ShardPlace>(flags.place);
    const worker = join(__dirname, 'worker.js');
    const pool = threads > 1 ? await opening(() => QueryPool.open(paths, { threads, place, worker })) : undefined;
    try {
      const collection = pool?.collection ?? (await opening(() => openShards(paths, { place })));
      const query = new Query(command, sources, collection, pool);
      if (place) await query.output.write(Buffer.from(shareHeader(place, command.name(), flags)));
      await answer(query);
      if (place) await query.output.write(Buffer.from(SHARE_END));
    } finally {
      // A pool reads ahead, and a pipe that stays open would keep the command waiting.
      if (pool && sources.files.includes('-')) process.stdin.destroy();
      await pool?.close();
    }
  }

  /** The arguments, then each file's patterns. */
  async *batches(): AsyncGenerator<readonly Pattern[]> {
    const { patterns, files } = this.sources;
    if (patterns) yield patterns;
    for (const name of files) yield* readPatterns(readInput(name), this.fileOptions(name));
  }

  /** Prints the answers to all patterns. Workers find the printer by the command's name. */
  async print<Flags>(printerFor: PrinterFor<Flags>): Promise<void> {
    const { pool, output, command } = this;
    if (!pool) return this.printHere(printerFor, this.batches());
    const { patterns, files } = this.sources;
    // A printer may refuse its flags even if there is no pattern.
    await this.printHere(printerFor, patterns ? [[]] : []);
    const settings: WorkerSettings = { name: command.name(), flags: command.opts(), isTerminal: output.isTerminal };
    for (const source of [
      patterns ?? [],
      ...files.map((name) => ({ ...this.fileOptions(name), input: readInput(name) })),
    ]) {
      for await (const bytes of pool.run<Uint8Array>(source, settings)) await output.write(bytes);
    }
  }

  /** Prints the answers to `batches` on this thread. */
  async printHere<Flags>(
    printerFor: PrinterFor<Flags>,
    batches: Iterable<readonly Pattern[]> | AsyncIterable<readonly Pattern[]>,
  ): Promise<void> {
    const { output, command } = this;
    const flags = command.opts<QueryOptions>();
    const print = printerOf(printerFor, command.name(), flags)(this.collection, output, flags as Flags);
    for await (const patterns of batches) {
      for (const _ of print(patterns)) await output.flush();
      await output.flush();
    }
  }

  private fileOptions(name: string) {
    return { name, sequences: this.collection.holdsSequences, allowEmpty: !this.sources.patterns, onNotice };
  }
}

/** The action of a command that prints with `printerFor`. */
export function printing<Flags>(printerFor: PrinterFor<Flags>): (this: Command) => Promise<void> {
  return function () {
    return Query.run(this, (query) => query.print(printerFor));
  };
}
