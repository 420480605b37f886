// What passes between the thread that builds, the workers that help it, and their supervisor.
import type { MessagePort } from 'node:worker_threads';

/** A worker's `workerData`. The supervisor's is an array of these. */
export interface WorkerSetup {
  /** Requests come in here, and the packed output of each goes back: `undefined` if the job failed. */
  readonly port: MessagePort;
  /** One shared cell: `IDLE`, `BUSY` or `ENDED`. */
  readonly state: Int32Array;
  readonly memoryLimit: number | undefined;
}

export const IDLE = 0;
export const BUSY = 1;
export const ENDED = 2;

/** Sets a worker's state, and wakes the thread that builds if it is waiting for that worker. */
export function setState(state: Int32Array, value: number): void {
  Atomics.store(state, 0, value);
  Atomics.notify(state, 0);
}

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
}

type TypedArray = Uint8Array & { constructor: new (buffer: SharedArrayBuffer) => Uint8Array };

/**
 * Copies the typed arrays of plain `data` to shared memory, so that a message does not copy them again. Arrays that are
 * already shared are passed on as they are.
 */
export function share(data: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (!ArrayBuffer.isView(data)) {
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, share(value)]));
  }
  if (data.buffer instanceof SharedArrayBuffer) return data;
  const array = data as TypedArray;
  const copy = new array.constructor(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}
