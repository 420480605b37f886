import type { EngineOptions } from '../engine.js';
import { checkAllocation } from '../toolkit/arrays.js';
import { checkInteger, describeValue } from '../toolkit/checks.js';
import { fallBack, memoryFor, TableMemory } from '../wasm/memory.js';
import { MAX_CHUNK_BYTES } from './layout.js';

/** Bytes that are read piece by piece, such as a file too large for one array. */
export interface ByteSource {
  readonly size: number;
  /** Fills all of `target`, at most 1 GiB, with the bytes from `position` on. */
  read(target: Uint8Array, position: number): void;
}

/** What `fromBytes` takes. A structure may share the memory it is loaded from, so that memory must not change. */
export type Stored = Uint8Array | ArrayBufferLike | ByteSource;

/** A stretch of a buffer. It starts at a multiple of 8, so any typed array can view it. */
export interface Stretch {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
}

/** Stored bytes, wherever they are. */
export interface Source extends ByteSource {
  /** Where the bytes are, if they are in memory and start at a multiple of 8. */
  readonly inPlace?: Stretch;
}

export function inMemory(buffer: ArrayBufferLike, byteOffset: number, size: number): Source {
  return {
    size,
    read: (target, at) => target.set(new Uint8Array(buffer, byteOffset + at, target.length)),
    inPlace: byteOffset % 8 === 0 ? { buffer, byteOffset } : undefined,
  };
}

/** Copies the `length` bytes from `position` to `target`, and returns that. */
export function copyTo(target: Stretch, source: ByteSource, position: number, length: number): Stretch {
  for (let at = 0; at < length; at += MAX_CHUNK_BYTES) {
    const chunk = new Uint8Array(target.buffer, target.byteOffset + at, Math.min(MAX_CHUNK_BYTES, length - at));
    source.read(chunk, position + at);
  }
  return target;
}

/** The `length` bytes from `position`, a multiple of 8: in place if possible, and otherwise as a copy. */
export function load(source: Source, position: number, length: number): Stretch {
  const { inPlace } = source;
  if (inPlace) return { buffer: inPlace.buffer, byteOffset: inPlace.byteOffset + position };
  return copyTo({ buffer: new ArrayBuffer(length), byteOffset: 0 }, source, position, length);
}

/** The room that loading may need in WebAssembly memory beside `bytes`, for tables that are not stored. */
export function spareFor(bytes: number): number {
  return Math.ceil(bytes / 4) + 2 ** 14;
}

/**
 * `length` zeros for a table that is being built. Unless the engine is to be JavaScript they lie in WebAssembly memory,
 * where `KernelModule#place` then leaves them, so a large table is not held twice.
 */
export function allocateTable(length: number, options: EngineOptions): Uint8Array {
  checkAllocation(length, 1);
  const home = memoryFor(length, spareFor(length), options);
  return typeof home === 'string' ? new Uint8Array(length) : new Uint8Array(home.buffer, home.take(length), length);
}

export function openSource(stored: Stored): Source {
  if (ArrayBuffer.isView(stored)) return inMemory(stored.buffer, stored.byteOffset, stored.byteLength);
  if (typeof stored === 'object' && stored !== null) {
    if ('byteLength' in stored) return inMemory(stored, 0, stored.byteLength);
    if (typeof stored.read === 'function' && Number.isSafeInteger(stored.size)) {
      return { size: stored.size, read: (target, position) => stored.read(target, position) };
    }
  }
  throw new TypeError(`bytes must be a Uint8Array, a buffer or a ByteSource, but is ${describeValue(stored)}`);
}

/** Stored bytes in memory that threads share. `postMessage` and `workerData` pass this object without a copy. */
export interface SharedBytes {
  readonly memory: WebAssembly.Memory | SharedArrayBuffer;
  readonly byteOffset: number;
  readonly size: number;
}

/**
 * Reads `stored` into memory that `threads` workers and this thread can each load a structure from, without a copy. That
 * is WebAssembly memory unless the engine is to be JavaScript.
 * @throws LimitError (`NO_WEBASSEMBLY`) if `options` insist on WebAssembly, and it cannot be had.
 */
export function shareBytes(stored: Stored, threads: number, options: EngineOptions = {}): SharedBytes {
  checkInteger('threads', threads, 1);
  const source = openSource(stored);
  const { size } = source;
  const home = memoryFor(size, spareFor(size), options, threads + 1);
  if (typeof home === 'string') {
    fallBack(home, options);
    const memory = new SharedArrayBuffer(size);
    copyTo({ buffer: memory, byteOffset: 0 }, source, 0, size);
    return { memory, byteOffset: 0, size };
  }
  const { byteOffset } = copyTo({ buffer: home.buffer, byteOffset: home.take(size) }, source, 0, size);
  return { memory: home.memory, byteOffset, size };
}

/** What to give to `fromBytes`, on any thread, for the result of `shareBytes`. */
export function openSharedBytes({ memory, byteOffset, size }: SharedBytes): Stored {
  if (!('buffer' in memory)) return memory;
  const { buffer } = TableMemory.of(memory.buffer) ?? new TableMemory(memory);
  return new Uint8Array(buffer, byteOffset, size);
}
