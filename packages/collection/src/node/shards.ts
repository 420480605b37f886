import { join } from 'node:path';
import { InputError } from '@refrain/core';
import { checkArray, checkString } from '@refrain/core/toolkit';
import { openSharedBytes, type SharedBytes, shareBytes } from '@refrain/core/wasm';
import { Collection } from '../collection.js';
import type { Searchable } from '../loaded-collection.js';
import type { LoadOptions } from '../parts.js';
import type { ShardOptions } from '../shards/documents.js';
import { searchableOf } from '../shards/shards.js';
import { onFile } from './errors.js';
import { openCollection, openIndex } from './open.js';
import { namesIn } from './paths.js';

export interface OpenOptions extends Pick<ShardOptions, 'place'>, LoadOptions {}

/**
 * The files `*.rfn` in `folder`, by name. Numbers in names go by their value, so `2.rfn` comes before `10.rfn`.
 * @throws InputError (`CANNOT_READ`), also if there is none.
 */
export function shardsIn(folder: string): string[] {
  checkString('folder', folder);
  const names = onFile('read', folder, () => namesIn(folder)).filter((name) => /^[^.].*\.rfn$/s.test(name));
  if (names.length === 0) throw new InputError('CANNOT_READ', `${folder} holds no shard: no name in it ends in .rfn`);
  const key = (name: string) => Buffer.from(`${name.replace(/\d+/g, (digits) => digits.padStart(20, '0'))}/${name}`);
  return names.sort((a, b) => Buffer.compare(key(a), key(b))).map((name) => join(folder, name));
}

/**
 * Reads saved collections into memory as `Shards`, or a single one as itself.
 *
 * @example
 * openShards(['2023.rfn', '2024.rfn']).count('GATTACA');
 *
 * @throws what `openCollection` and `Shards.from` throw.
 */
export function openShards(paths: readonly string[], { place, ...options }: OpenOptions = {}): Searchable {
  checkArray('paths', paths);
  return searchableOf(
    Array.from(paths, (path) => openCollection(path, options)),
    { labels: paths, place },
  );
}

/** `openShards` in memory that so many further `threads` can share, and that memory. */
export function openShared(
  paths: readonly string[],
  threads: number,
  { place, ...options }: OpenOptions,
): [Searchable, SharedBytes[]] {
  checkArray('paths', paths);
  const indexes: SharedBytes[] = [];
  const shards = Array.from(paths, (path, i) =>
    openIndex(path, (contents) => {
      indexes[i] = shareBytes(contents, threads, options);
      return Collection.fromBytes(openSharedBytes(indexes[i]), options);
    }),
  );
  return [searchableOf(shards, { labels: paths, place }), indexes];
}
