// Lends worker threads to a build. A build is synchronous and blocks while it waits for a worker, so answers cannot come
// through the event loop, as those of a `QueryPool` do.
import { createRequire } from 'node:module';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { MemoryControl } from '@refrain/core';
import { checkInteger, type WorkerPool, withWorkerPool } from '@refrain/core/toolkit';
import { BUSY, ENDED, IDLE, type JobRequest, share, type WorkerSetup } from './protocol.js';

export interface ThreadOptions {
  /**
   * How many threads may work on the build: 1 by default. The result is the same. Most steps can use two, and none more
   * than 8.
   */
  readonly threads?: number;
}

const MAX_THREADS = 1024;
const MAX_USEFUL_THREADS = 8;

/** The building thread's end of the connection to one worker. */
class Connection {
  readonly channel = new MessageChannel();
  readonly state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  /** Whether a job was started whose output has not been fetched. */
  private taken = false;

  get isIdle(): boolean {
    return !this.taken && Atomics.load(this.state, 0) !== ENDED;
  }

  start(request: JobRequest): () => unknown {
    const shared = share(request);
    this.taken = true;
    // A worker that has just died stays `ENDED`, and the wait below is over at once.
    Atomics.compareExchange(this.state, 0, IDLE, BUSY);
    this.channel.port1.postMessage(shared);
    return () => {
      while (Atomics.load(this.state, 0) === BUSY) Atomics.wait(this.state, 0, BUSY);
      this.taken = false;
      return receiveMessageOnPort(this.channel.port1)?.message;
    };
  }
}

class ThreadPool implements WorkerPool {
  /** Resolves once all workers have loaded their code. If one dies after that, the build goes on without it. */
  readonly ready: Promise<void>;
  private readonly connections: Connection[];
  private readonly supervisor: Worker;

  constructor(workers: number, memoryLimit: number | undefined) {
    this.connections = Array.from({ length: workers }, () => new Connection());
    const workerData = this.connections.map(({ channel, state }): WorkerSetup => {
      return { port: channel.port2, state, memoryLimit };
    });
    // The published package, and the command, have this module's code beside that file.
    const filename = createRequire(import.meta.url).resolve('./build-supervisor.js');
    // Some of the process's own flags, such as --input-type, would keep a thread from starting.
    this.supervisor = new Worker(filename, {
      workerData,
      transferList: workerData.map(({ port }) => port),
      execArgv: [],
    });
    this.ready = new Promise((resolve, reject) => {
      const fail = (cause: string) => reject(new Error(`a worker thread of the build could not start: ${cause}`));
      this.supervisor
        .on('message', (failure?: string) => (failure === undefined ? resolve() : fail(failure)))
        .on('error', ({ message }) => fail(message))
        .on('exit', (code) => fail(`it exited with code ${code}`));
    });
    // A failure to start is reported where `ready` is awaited.
    this.ready.catch(() => undefined);
  }

  get idle(): number {
    return this.connections.filter(({ isIdle }) => isIdle).length;
  }

  start(name: string, input: unknown): () => unknown {
    return this.connections.find(({ isIdle }) => isIdle)?.start({ name, input }) ?? (() => undefined);
  }

  async close(): Promise<void> {
    for (const { channel } of this.connections) channel.port1.close();
    await this.supervisor.terminate();
  }
}

/**
 * Awaits `read` while the workers start, and then runs `finish` with their help.
 * @throws RangeError or TypeError unless `threads` is from 1 to 1,024; Error if a worker cannot start.
 */
export async function withThreads<T>(
  { threads = 1, memoryLimit }: ThreadOptions & MemoryControl,
  read: () => Promise<void>,
  finish: () => T,
): Promise<T> {
  checkInteger('threads', threads, 1, MAX_THREADS);
  const pool = threads > 1 ? new ThreadPool(Math.min(threads, MAX_USEFUL_THREADS) - 1, memoryLimit) : undefined;
  try {
    await read();
    await pool?.ready;
    return pool ? withWorkerPool(pool, finish) : finish();
  } finally {
    await pool?.close();
  }
}
