import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { totalmem } from 'node:os';
import { type ByteSource, FormatError } from '@refrain/core';
import { checkString, withinMemory } from '@refrain/core/toolkit';
import { Collection } from '../collection.js';
import { ContainerBuffer, MAGIC_BYTES, opensContainer } from '../container.js';
import type { LoadOptions } from '../parts.js';
import { onFile } from './errors.js';
import { onDisk } from './paths.js';

type Contents = Uint8Array | ByteSource;

const PIPE_BYTES = 2 ** 16;

/** A smaller index fits every machine that runs Node, so opening it does not look up the machine's memory. */
const MIN_WEIGHED_BYTES = 2 ** 26;

function readPipe(descriptor: number, path: string): Uint8Array {
  const stored = new ContainerBuffer(path);
  const buffer = new Uint8Array(PIPE_BYTES);
  for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
    stored.append(buffer.subarray(0, length));
  }
  return stored.view();
}

/** A regular file is read section by section, so it may pass the 2 GiB of one read and the 4 GiB of one array. */
function contentsOf(descriptor: number, path: string): Contents {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return readPipe(descriptor, path);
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
    const descriptor = openSync(onDisk(path), 'r');
    try {
      return use(contentsOf(descriptor, path));
    } finally {
      closeSync(descriptor);
    }
  });
}

function headOf(file: ByteSource): Uint8Array {
  const head = new Uint8Array(Math.min(MAGIC_BYTES, file.size));
  file.read(head, 0);
  return head;
}

/** Whether Refrain wrote the regular file `path`, be it whole or not. Only its header is read. */
export function isRefrainFile(path: string): boolean {
  return withContents(path, (file) => 'read' in file && file.size >= MAGIC_BYTES && opensContainer(headOf(file)));
}

/**
 * Runs `load` unless the file is foreign, or larger than all the memory that there is. What is free at the moment does
 * not count, since a query has no option by which to overrule an estimate.
 */
function loading<T>(path: string, contents: Contents, load: () => T): T {
  const size = 'read' in contents ? contents.size : 0;
  if ('read' in contents && !opensContainer(headOf(contents))) Collection.fromBytes(contents);
  const fits = size < MIN_WEIGHED_BYTES || size < Math.min(totalmem(), process.constrainedMemory() || size + 1);
  const need = { task: `opening ${path}`, bytes: size, remedy: 'build the index in shards' };
  return withinMemory(fits ? { memoryLimit: Number.POSITIVE_INFINITY } : {}, need, load);
}

/**
 * Reads a saved collection of any size into memory, and checks its checksum.
 *
 * @example
 * openCollection('genomes.rfn').count('GATTACA');
 *
 * @throws FormatError, naming the file, if it is no sound collection; InputError (`CANNOT_READ`); LimitError
 * (`OUT_OF_MEMORY`).
 */
export function openCollection(path: string, options?: LoadOptions): Collection;
/** This form lets it be the callback of `map`, whose second argument is ignored. */
export function openCollection(path: string): Collection;
export function openCollection(path: string, options?: LoadOptions): Collection {
  return openIndex(path, (contents) => Collection.fromBytes(contents, options));
}

/** Gives the contents of the index `path` to `open`, and names the file in what that throws. */
export function openIndex<T>(path: string, open: (contents: Contents) => T): T {
  checkString('path', path);
  try {
    return withContents(path, (contents) => loading(path, contents, () => open(contents)));
  } catch (error) {
    throw error instanceof FormatError
      ? new FormatError(error.code, `${path}: ${error.message}`, { cause: error })
      : error;
  }
}
