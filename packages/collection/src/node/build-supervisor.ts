// The module of the thread that starts a build's workers and reports their deaths.
//
// A worker that runs out of heap is stopped without running any more code, and only its parent hears of that, by an
// event. The thread that builds gets no events while it waits for a worker, so this idle thread is the parent instead.
import { createRequire } from 'node:module';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { ENDED, setState, type WorkerSetup } from './worker-pool/protocol.js';

const setups = workerData as WorkerSetup[];
const filename = createRequire(import.meta.url).resolve('./build-thread.js');

/** Resolves once the worker has loaded its code, and rejects if it ends before that. */
function start(setup: WorkerSetup): Promise<unknown> {
  return new Promise((resolve, reject) => {
    new Worker(filename, { workerData: setup, transferList: [setup.port] })
      .on('message', resolve)
      .on('error', reject)
      .on('exit', (code) => {
        setState(setup.state, ENDED);
        reject(new Error(`it exited with code ${code}`));
      });
  });
}

// The workers end with this thread.
process.on('exit', () => {
  for (const { state } of setups) setState(state, ENDED);
});
// The one message is why a worker could not start, or `undefined` once all are ready.
Promise.all(setups.map(start)).then(
  () => parentPort?.postMessage(undefined),
  (error) => parentPort?.postMessage(String(error?.message ?? error)),
);
