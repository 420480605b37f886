// What passes between the thread that builds and those that help it.
import type { MessagePort } from 'node:worker_threads';

/** A thread's `workerData`. */
export interface Setup {
  /** Orders come in here, and the packed output of each goes back: `undefined` if it failed. */
  readonly port: MessagePort;
  /** Its one cell is the thread's state. */
  readonly state: Int32Array;
  readonly memoryLimit: number | undefined;
}

export const IDLE = 0;
export const BUSY = 1;
export const ENDED = 2;

export interface Order {
  readonly name: string;
  readonly input: unknown;
}

type TypedArray = Uint8Array & { constructor: new (buffer: SharedArrayBuffer) => Uint8Array };

/**
 * Plain `data` with its typed arrays in shared memory, where a message passes them without a copy. Those that are
 * there already stay.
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
