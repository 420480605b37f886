// The module that a worker of a build runs.
import { parentPort, workerData } from 'node:worker_threads';
import { collectGarbage, withinMemory } from '@refrain/core/toolkit';
import { RIndexBuilder } from '@refrain/r-index';
import { IDLE, type JobRequest, setState, share, type WorkerSetup } from './worker-pool/protocol.js';

const { port, state, memoryLimit } = workerData as WorkerSetup;

function packedOutput({ name, input }: JobRequest): unknown {
  const job = RIndexBuilder.jobs.find((known) => known.name === name);
  if (!job) throw new TypeError(`there is no job "${name}"`);
  const output = withinMemory({ memoryLimit }, { task: name }, () => job.run(input as never, {}));
  return share(output);
}

port.on('message', (request: JobRequest) => {
  try {
    port.postMessage(packedOutput(request));
  } catch {
    // The thread that builds runs the job again, and reports what goes wrong there.
    port.postMessage(undefined);
  }
  setState(state, IDLE);
  // A limit on memory is the whole process's, and no other thread can free what the job has left.
  setImmediate(collectGarbage);
});
// A request that cannot be received would never be answered, so the worker ends, which the supervisor reports.
port.on('messageerror', () => process.exit(1));
parentPort?.postMessage('ready');
