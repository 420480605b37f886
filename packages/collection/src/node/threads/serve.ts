// A worker's side of a pool.
import { workerData } from 'node:worker_threads';
import { openSharedBytes } from '@refrain/core/wasm';
import { type Pattern, parsePatternBlock } from '@refrain/formats';
import { Collection } from '../../collection.js';
import type { Searchable } from '../../loaded-collection.js';
import type { LoadOptions } from '../../parts.js';
import type { SearchOptions } from '../../search/search.js';
import { searchableOf } from '../../shards/shards.js';
import { callMethod, type PoolMethods } from './methods.js';
import {
  CANCELLED,
  type Outcome,
  type Reply,
  type Request,
  type Setup,
  type TaskMessage,
  toFailure,
} from './protocol.js';

/** A task waits once this many of its pieces lie untaken. */
const MAX_WAITING_PIECES = 64;

type Answerer = (patterns: readonly Pattern[]) => Iterable<unknown>;

/**
 * What a worker does for `QueryPool#run`. It is called once a run, and gives a function from a batch of patterns to
 * pieces of output, which are cloned to the main thread. Memory is bounded if the size of a piece is.
 */
export type QueryJob<Settings> = (collection: Searchable, settings: Settings) => Answerer;

/** Waits until the task may send a piece after `sent` others. False if it was cancelled. */
function awaitRoom(taken: Int32Array, sent: number): boolean {
  for (;;) {
    const seen = Atomics.load(taken, 0);
    if (seen === CANCELLED) return false;
    if (sent - seen < MAX_WAITING_PIECES) return true;
    Atomics.wait(taken, 0, seen);
  }
}

function runTask({ work, port, taken }: TaskMessage, answer: Answerer): Outcome | undefined {
  let start = performance.now();
  const parsed = 'patterns' in work ? { ...work, lines: 0 } : parsePatternBlock(work);
  if (!parsed || !awaitRoom(taken, 0)) return undefined;
  let sent = 0;
  for (const piece of answer(parsed.patterns)) {
    port.postMessage({ piece } satisfies Reply);
    const paused = performance.now();
    if (!awaitRoom(taken, ++sent)) return undefined;
    start += performance.now() - paused;
  }
  return { patterns: parsed.patterns.length, lines: parsed.lines, milliseconds: performance.now() - start };
}

/**
 * Makes the default export of a module that `QueryPool.open` takes as its `worker`. For an index with parts of your own,
 * give their classes both here and there.
 *
 * @example
 * export default serveQueries((collection, options) => function* (reads) {
 *   yield reads.filter(({ text }) => collection.maximalMatches(text, options).length > 0).map(({ name }) => name);
 * });
 */
export function serveQueries<Settings>(
  job?: QueryJob<Settings>,
  options: Pick<LoadOptions, 'parts'> = {},
): (task: unknown) => void {
  let collection: Searchable | undefined;
  let current: { run: number; answer: Answerer } | undefined;

  function answererFor({ method, settings }: Request): Answerer {
    const { indexes, place, engine } = workerData as Setup;
    collection ??= searchableOf(
      indexes.map((bytes) => Collection.fromBytes(openSharedBytes(bytes), { ...options, engine })),
      { place },
    );
    const opened = collection;
    if (method)
      return (patterns) => callMethod(opened, method as keyof PoolMethods, patterns, settings as SearchOptions);
    if (!job) throw new TypeError('run needs a pool whose worker has a job');
    return job(opened, settings as Settings);
  }

  return (message) => {
    const task = message as TaskMessage;
    try {
      if (current?.run !== task.run) current = { run: task.run, answer: answererFor(task.request) };
      task.port.postMessage({ outcome: runTask(task, current.answer) } satisfies Reply);
    } catch (error) {
      task.port.postMessage({ failure: toFailure(error) } satisfies Reply);
    }
  };
}
