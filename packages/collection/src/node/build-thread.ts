// The module that a thread runs to help with a build.
import { parentPort, workerData } from 'node:worker_threads';
import { withinMemory } from '@refrain/core/toolkit';
import { INDEX_JOBS } from '@refrain/r-index/internal';
import { ENDED, IDLE, type Order, type Setup, share } from './crew/protocol.js';

const { port, state, memoryLimit } = workerData as Setup;

function become(value: number): void {
  Atomics.store(state, 0, value);
  Atomics.notify(state, 0);
}

function packedOutput({ name, input }: Order): unknown {
  const job = INDEX_JOBS.find((known) => known.name === name);
  if (!job) throw new TypeError(`there is no job "${name}"`);
  const output = withinMemory({ memoryLimit }, { task: name }, () => job.run(input as never, {}));
  return share(job.pack ? job.pack(output) : output);
}

port.on('message', (order: Order) => {
  try {
    port.postMessage(packedOutput(order));
  } catch {
    // The thread that builds does the job itself, and reports what goes wrong there.
    port.postMessage(undefined);
  }
  become(IDLE);
});
process.on('exit', () => become(ENDED));
parentPort?.postMessage('ready');
