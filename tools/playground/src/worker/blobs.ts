// Reads files piece by piece, so that none has to fit in one array.
import type { ByteSource } from '@refrain/core';

/** Only workers have it, and the types in use are those of a page. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const CHUNK_BYTES = 2 ** 20;

/** The bytes of `blob.slice(start, end)`. */
export async function bytesOf(blob: Blob, start: number, end?: number): Promise<Uint8Array> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

/** `onRead` hears the length of each chunk once it has been used. */
export async function* chunksOf(blob: Blob, onRead: (length: number) => void): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    const chunk = await bytesOf(blob, at, at + CHUNK_BYTES);
    yield chunk;
    onRead(chunk.length);
  }
}

export function sourceOf(blob: Blob): ByteSource {
  const reader = new FileReaderSync();
  return {
    size: blob.size,
    read: (target, at) => target.set(new Uint8Array(reader.readAsArrayBuffer(blob.slice(at, at + target.length)))),
  };
}
