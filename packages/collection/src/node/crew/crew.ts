// Lends threads to a build. A build is synchronous and blocks while it waits for one, so their answers cannot come through
// the event loop, as those of a pool do.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { MemoryControl } from '@refrain/core';
import { type Crew, checkInteger, withCrew } from '@refrain/core/toolkit';
import { BUSY, ENDED, IDLE, type Order, type Setup, share } from './protocol.js';

export interface ThreadOptions {
  /**
   * How many threads may work on the build: 1 by default. The result is the same. Most steps can use two, and none more
   * than 8.
   */
  readonly threads?: number;
}

const MAX_THREADS = 1024;
const MOST_USED = 8;

class Helper {
  /** Settles once the thread has loaded its code. */
  readonly ready: Promise<unknown>;
  private taken = false;
  private readonly state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly port: MessagePort;
  private readonly worker: Worker;

  constructor(memoryLimit: number | undefined) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: Setup = { port: port2, state: this.state, memoryLimit };
    // The published package, and the command, have this module's code beside that file.
    const filename = createRequire(import.meta.url).resolve('./build-thread.js');
    // Some of the process's own flags, such as --input-type, would keep a thread from starting.
    this.worker = new Worker(filename, { workerData, transferList: [port2], execArgv: [] });
    this.ready = once(this.worker, 'message');
    // A failure to start is reported where `ready` is awaited. After a later one, the build goes on without this thread.
    this.ready.catch(() => undefined);
    this.worker.on('error', () => undefined);
  }

  get isIdle(): boolean {
    return !this.taken && Atomics.load(this.state, 0) !== ENDED;
  }

  start(order: Order): () => unknown {
    const shared = share(order);
    this.taken = true;
    Atomics.compareExchange(this.state, 0, IDLE, BUSY);
    this.port.postMessage(shared);
    return () => {
      while (Atomics.load(this.state, 0) === BUSY) Atomics.wait(this.state, 0, BUSY);
      this.taken = false;
      return receiveMessageOnPort(this.port)?.message;
    };
  }

  async close(): Promise<void> {
    this.port.close();
    await this.worker.terminate();
  }
}

function crewOf(helpers: readonly Helper[]): Crew {
  return {
    get idle() {
      return helpers.filter(({ isIdle }) => isIdle).length;
    },
    start: (name, input) => helpers.find(({ isIdle }) => isIdle)?.start({ name, input }) ?? (() => undefined),
  };
}

/**
 * Awaits `read`, while the threads start, and then runs `finish` with their help.
 * @throws RangeError or TypeError unless `threads` is from 1 to 1,024.
 */
export async function withThreads<T>(
  { threads = 1, memoryLimit }: ThreadOptions & MemoryControl,
  read: () => Promise<void>,
  finish: () => T,
): Promise<T> {
  checkInteger('threads', threads, 1, MAX_THREADS);
  const helpers: Helper[] = [];
  try {
    while (helpers.length + 1 < Math.min(threads, MOST_USED)) helpers.push(new Helper(memoryLimit));
    await read();
    await Promise.all(helpers.map(({ ready }) => ready));
    return withCrew(crewOf(helpers), finish);
  } finally {
    await Promise.all(helpers.map((helper) => helper.close()));
  }
}
