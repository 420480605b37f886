import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { type ByteSource, FormatError, readRecord } from '@refrain/core';
import { checkString } from '../bytes.js';
import { Collection } from '../collection.js';
import { onFile } from './errors.js';

type Contents = Uint8Array | ByteSource;

/** A regular file is read section by section, so it may pass the 2 GiB of one read and the 4 GiB of one array. */
function contentsOf(descriptor: number): Contents {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return readFileSync(descriptor);
  return {
    size: stats.size,
    read(target, position) {
      for (let at = 0; at < target.length; ) {
        const length = readSync(descriptor, target, at, target.length - at, position + at);
        if (length === 0) throw new FormatError('TRUNCATED', 'the data was cut short while it was being read');
        at += length;
      }
    },
  };
}

function withContents<T>(path: string, use: (contents: Contents) => T): T {
  return onFile('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      return use(contentsOf(descriptor));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Whether Refrain wrote the regular file `path`, be it whole or not. Only its header is read. */
export function isRefrainFile(path: string): boolean {
  return withContents(path, (contents) => {
    if (!('read' in contents) || contents.size < 8) return false;
    try {
      readRecord({ size: 8, read: contents.read });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      if (error.code === 'FOREIGN') return false;
    }
    return true;
  });
}

/**
 * Reads a saved collection of any size into memory, and checks its checksum.
 *
 * @example
 * openCollection('genomes.rfn').count('GATTACA');
 *
 * @throws FormatError, naming the file, if it is no sound collection; InputError (`CANNOT_READ`).
 */
export function openCollection(path: string): Collection {
  return openIndex(path, Collection.fromBytes);
}

/** Gives the contents of the index `path` to `open`, and names the file in what that throws. */
export function openIndex<T>(path: string, open: (contents: Contents) => T): T {
  checkString('path', path);
  try {
    return withContents(path, open);
  } catch (error) {
    throw error instanceof FormatError
      ? new FormatError(error.code, `${path}: ${error.message}`, { cause: error })
      : error;
  }
}
