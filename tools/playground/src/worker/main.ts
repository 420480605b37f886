import type { Collection } from '@refrain/collection';
import type { Progress } from '@refrain/core';
import type { Failure, Methods, Reply, Request } from '../protocol.js';
import { load } from './load.js';
import { Searcher } from './searcher.js';

const PROGRESS_MILLISECONDS = 50;

let collection: Collection;
let searcher: Searcher;
let reported = { phase: '', time: 0 };

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(progress: Progress): void {
  const time = performance.now();
  if (progress.phase === reported.phase && time - reported.time < PROGRESS_MILLISECONDS) return;
  reported = { phase: progress.phase, time };
  reply({ progress });
}

const methods: Methods = {
  async load(files, settings) {
    const { collection: loaded, ...how } = await load(files, settings, onProgress);
    collection = loaded;
    searcher = new Searcher(collection);
    return { ...how, stats: collection.stats(), holdsSequences: collection.holdsSequences };
  },
  search: (query, firstHit) => searcher.search(query, firstHit),
  save: () => new Blob([...collection.toChunks()] as Uint8Array<ArrayBuffer>[]),
};

function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  return { message: error.message, code: 'code' in error ? String(error.code) : undefined };
}

addEventListener('message', async ({ data: { method, parameters } }: MessageEvent<Request>) => {
  try {
    const result: unknown = Reflect.apply(methods[method], methods, parameters);
    reply({ result: await result });
  } catch (error) {
    reply({ failure: failureOf(error) });
  }
});
