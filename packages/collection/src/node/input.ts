import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { InputError } from '@refrain/core';
import { checkString } from '@refrain/core/toolkit';
import { fileError, onFile } from './errors.js';
import { onDisk } from './paths.js';
import { unpacked } from './unpack/unpacked.js';

/** The path that stands for standard input. */
export const STANDARD_INPUT = '-';

const CHUNK_BYTES = 2 ** 18;
const MIN_CHUNK_BYTES = 2 ** 12;

/** A file to be read. */
export interface InputFile {
  readonly name: string;
  /** Bytes for a file in a folder, and for any whose path is not UTF-8. */
  readonly path: string | Buffer;
}

export function inputAt(given: string): InputFile {
  const path = onDisk(given);
  return { name: path.toString(), path };
}

/** @throws InputError (`CANNOT_READ`). */
export function statInput({ name, path }: InputFile): Stats {
  const stats = onFile('read', name, () => (path === STANDARD_INPUT ? fstatSync(0) : statSync(path)));
  if (path === STANDARD_INPUT && stats.isDirectory()) {
    throw new InputError('CANNOT_READ', 'cannot read standard input: it is a folder');
  }
  return stats;
}

/** Plain reads into one buffer: far cheaper than a stream for a small file, and no garbage for a large one. */
async function* readRegularFile(path: string | Buffer, size: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, Math.max(MIN_CHUNK_BYTES, size)));
  const descriptor = openSync(path, 'r');
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, length);
      // Lets the program's timers and signal handlers run.
      await new Promise(setImmediate);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes of a file as they are stored. `onRead` hears the length of each chunk. */
export async function* readStored(file: InputFile, onRead?: (length: number) => void): AsyncGenerator<Uint8Array> {
  const { name, path } = file;
  const stats = statInput(file);
  try {
    let chunks: AsyncIterable<Uint8Array>;
    if (path === STANDARD_INPUT) chunks = process.stdin;
    else chunks = stats.isFile() ? readRegularFile(path, stats.size) : createReadStream(path);
    for await (const chunk of chunks) {
      onRead?.(chunk.length);
      yield chunk;
    }
  } catch (error) {
    throw fileError('read', name, error);
  }
}

/**
 * The contents of a file, or of standard input for `-`, unpacked if they are gzip, xz, zstd or bzip2. Each chunk is
 * valid until the next is asked for, which suits `readPatterns`, `readBed` and `CollectionBuilder#read`.
 *
 * @example
 * for await (const patterns of readPatterns(readInput('primers.fa.gz'), { name: 'primers.fa.gz' })) {
 *   console.log(patterns.length);
 * }
 *
 * @throws InputError: `CANNOT_READ`; `BAD_GZIP`, `BAD_XZ`, `BAD_ZSTD` or `BAD_BZIP2` for a cut or damaged file;
 * `COMPRESSED` for one of the few kinds that cannot be unpacked.
 */
export function readInput(path: string): AsyncIterable<Uint8Array> {
  checkString('path', path);
  return unpacked(readStored(inputAt(path)), path);
}
