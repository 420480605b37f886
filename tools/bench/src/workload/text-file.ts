import { closeSync, openSync, readSync, statSync } from 'node:fs';

const CHUNK_BYTES = 1 << 20;

/** A file of any size that is read in pieces, never whole. */
export class TextFile {
  readonly length: number;

  /** @throws Error if the path is not that of a regular file. */
  constructor(readonly path: string) {
    const status = statSync(path, { throwIfNoEntry: false });
    if (!status?.isFile()) throw new Error(`${path} is not a file`);
    this.length = status.size;
  }

  /** The bytes in `[start, end)`, cut short at the end of the file. */
  read(start: number, end: number): Uint8Array {
    const bytes = new Uint8Array(end - start);
    const descriptor = openSync(this.path, 'r');
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
    } finally {
      closeSync(descriptor);
    }
  }

  /** The whole file in order. Each chunk is overwritten by the next. */
  *chunks(): Generator<Uint8Array> {
    const chunk = new Uint8Array(CHUNK_BYTES);
    const descriptor = openSync(this.path, 'r');
    try {
      for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
        yield chunk.subarray(0, size);
      }
    } finally {
      closeSync(descriptor);
    }
  }
}
