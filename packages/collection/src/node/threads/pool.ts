import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { checkChoice, checkInteger, checkString, describeValue, toBytes } from '@refrain/core/toolkit';
import type { Input, Pattern, PatternOptions } from '@refrain/formats';
import type { Piscina } from 'piscina';
import type { Searchable } from '../../loaded-collection.js';
import { type DocumentCounts, inCommon } from '../../search/documents.js';
import type { SearchOptions } from '../../search/search.js';
import { type OpenOptions, openShared } from '../shards.js';
import { type Answer, POOL_METHODS, type PoolMethods } from './methods.js';
import type { Request, Setup } from './protocol.js';
import { Run } from './run.js';
import type { Submit } from './task.js';

export interface PoolOptions extends OpenOptions {
  /** How many workers there are, up to 1,024. By default, as many as there are cores. */
  readonly threads?: number;
  /**
   * The absolute path or the file URL of a module whose default export comes from `serveQueries`. `run` needs one, and
   * so does the option `parts`.
   */
  readonly worker?: string;
}

/** Patterns, or a file of them for the workers to parse as `readPatterns` does, with `sequences` as the index has it. */
export type PatternSource = readonly (string | Uint8Array | Pattern)[] | (PatternOptions & { readonly input: Input });

const MAX_THREADS = 1024;

/** Tasks queued in each worker. With its next task at hand, a worker never waits for the main thread to get a core. */
const TASKS_IN_WORKER = 2;
const TASKS_AHEAD_BY_THREAD = 4;

function toPattern(given: string | Uint8Array | Pattern): Pattern {
  const pattern = typeof given === 'object' && given !== null && 'text' in given ? given : { text: given };
  return { ...pattern, text: toBytes('a pattern', pattern.text) };
}

/**
 * Worker threads that answer queries from one shared copy of an index, or of a set of shards.
 *
 * Answers come in the order of the patterns, and are those of one thread. The workers keep only a little ahead of
 * whoever reads them, and stop if the loop is left. A pool does one run at a time.
 *
 * @example
 * const pool = await QueryPool.open('genomes.rfn', { threads: 4 });
 * for await (const answers of pool.answers('maximalMatches', { input: readInput('reads.fq.gz') }, { minLength: 19 })) {
 *   for (const { pattern, result } of answers) console.log(pattern.name, result.starts);
 * }
 * await pool.close();
 */
export class QueryPool {
  private runs = 0;
  private state: 'idle' | 'in the middle of another run' | 'closed' = 'idle';

  private constructor(
    /** The same memory, for use on this thread. */
    readonly collection: Searchable,
    readonly threads: number,
    private readonly workers: Piscina,
  ) {}

  /** @throws what `openShards` throws. */
  static async open(paths: string | readonly string[], options: PoolOptions = {}): Promise<QueryPool> {
    const { threads = availableParallelism(), place, parts, engine } = options;
    checkInteger('threads', threads, 1, MAX_THREADS);
    if (parts && options.worker === undefined) {
      throw new TypeError(
        'a class cannot be sent to a thread, so parts needs a worker that gives them to serveQueries',
      );
    }
    // The published package has this module's code beside that file.
    const filename = options.worker ?? createRequire(import.meta.url).resolve('./worker.cjs');
    checkString('worker', filename);
    const [collection, indexes] = openShared(typeof paths === 'string' ? [paths] : paths, threads, {
      place,
      parts,
      engine,
    });
    const { default: Piscina } = await import('piscina');
    const workers = new Piscina({
      filename,
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: TASKS_IN_WORKER,
      recordTiming: false,
      workerData: { indexes, place, engine } satisfies Setup,
    });
    // A worker that cannot start also fails the tasks that it is given, and those are where it is reported.
    workers.on('error', () => undefined);
    return new QueryPool(collection, threads, workers);
  }

  /**
   * Calls a method of the collection on each pattern, and gives the answers in batches. `locateChunks` has an answer
   * for each chunk of hits, and so none for a pattern that does not occur.
   * @throws what the method throws, and for a file what `readPatterns` does.
   */
  answers<Method extends keyof PoolMethods>(
    method: Method,
    patterns: PatternSource,
    options: PoolMethods[Method]['options'] = {},
  ): AsyncGenerator<Answer<PoolMethods[Method]['result']>[]> {
    checkChoice('method', method, POOL_METHODS);
    return this.start(patterns, { method, settings: options });
  }

  /** As `Collection#documentsWithAll`. */
  async documentsWithAll(patterns: PatternSource, options: SearchOptions = {}): Promise<DocumentCounts[]> {
    const pieces: DocumentCounts[][] = [];
    const request = { method: 'documentsWithAll', settings: options };
    for await (const piece of this.start<DocumentCounts[]>(patterns, request)) pieces.push(piece);
    return inCommon(pieces.flat(), (found) => found);
  }

  /** The pieces that the job of the pool's `worker` makes of `patterns`. `settings` are cloned for it. */
  run<Piece>(patterns: PatternSource, settings?: unknown): AsyncGenerator<Piece> {
    return this.start(patterns, { settings });
  }

  /** Ends the workers at once. */
  async close(): Promise<void> {
    this.state = 'closed';
    await this.workers.destroy();
  }

  private async *start<Piece>(source: PatternSource, request: Request): AsyncGenerator<Piece> {
    if (this.state !== 'idle') throw new Error(`the pool cannot be used: it is ${this.state}`);
    const shared = { run: this.runs++, request };
    const submit: Submit = (task) => this.workers.run({ ...shared, ...task }, { transferList: [task.port] });
    const run = new Run(submit, TASKS_AHEAD_BY_THREAD * this.threads);
    let pieces: AsyncGenerator<unknown>;
    if (Array.isArray(source)) pieces = run.ofPatterns([source.map(toPattern)]);
    else if (typeof source === 'object' && source !== null && 'input' in source) {
      pieces = run.ofFile(source.input, { sequences: this.collection.holdsSequences, ...source });
    } else throw new TypeError(`patterns must be an array or have an input, but is ${describeValue(source)}`);
    this.state = 'in the middle of another run';
    try {
      yield* pieces as AsyncGenerator<Piece>;
    } finally {
      if (this.state === 'in the middle of another run') this.state = 'idle';
    }
  }
}
