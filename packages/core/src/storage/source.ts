import { describeValue } from '../toolkit/checks.js';
import { MAX_CHUNK_BYTES } from './layout.js';

/** Bytes that are read piece by piece, such as a file too large for one array. */
export interface ByteSource {
  readonly size: number;
  /** Fills all of `target`, at most 1 GiB, with the bytes from `position` on. */
  read(target: Uint8Array, position: number): void;
}

/** What `fromBytes` takes. A structure shares the memory it is loaded from, so that memory must not change. */
export type Stored = Uint8Array | ArrayBufferLike | ByteSource;

/** A stretch of a buffer. It starts at a multiple of 8, so any typed array can view it. */
export interface Stretch {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
}

/** Stored bytes, wherever they are. */
export interface Source {
  readonly size: number;
  /** The `length` bytes from `position`, a multiple of 8: in place if possible, and otherwise as a copy. */
  load(position: number, length: number): Stretch;
}

function copying(source: ByteSource): Source {
  return {
    size: source.size,
    load(position, length) {
      const buffer = new ArrayBuffer(length);
      for (let at = 0; at < length; at += MAX_CHUNK_BYTES) {
        source.read(new Uint8Array(buffer, at, Math.min(MAX_CHUNK_BYTES, length - at)), position + at);
      }
      return { buffer, byteOffset: 0 };
    },
  };
}

function inMemory(buffer: ArrayBufferLike, start: number, size: number): Source {
  if (start % 8 === 0) return { size, load: (position) => ({ buffer, byteOffset: start + position }) };
  return copying({ size, read: (target, at) => target.set(new Uint8Array(buffer, start + at, target.length)) });
}

export function openSource(stored: Stored): Source {
  if (ArrayBuffer.isView(stored)) return inMemory(stored.buffer, stored.byteOffset, stored.byteLength);
  if (typeof stored === 'object' && stored !== null) {
    if ('byteLength' in stored) return inMemory(stored, 0, stored.byteLength);
    if (typeof stored.read === 'function' && Number.isSafeInteger(stored.size)) return copying(stored);
  }
  throw new TypeError(`bytes must be a Uint8Array, a buffer or a ByteSource, but is ${describeValue(stored)}`);
}
