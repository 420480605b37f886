import { closeSync, existsSync, fsyncSync, linkSync, openSync, renameSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { BuildControl } from '@refrain/core';
import { describeValue, report } from '@refrain/core/internal';
import { Collection } from '../collection.js';
import { fileError, systemCode } from './errors.js';
import { withTemporary } from './leftovers.js';
import { findTarget, outputExists, type Target } from './target.js';

export interface SaveOptions extends BuildControl {
  /** Whether an existing file may be replaced. */
  readonly force?: boolean;
}

const WRITE_BYTES = 2 ** 24;

async function writeTemporary(collection: Collection, target: Target, control: BuildControl): Promise<void> {
  const chunks = [...collection.toChunks()];
  const total = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const mode = (target.existing?.mode ?? 0o666) & 0o777;
  const file = await open(target.temporary, 'wx', mode);
  try {
    // The mask has narrowed the old file's permissions. Not every file system has any.
    if (target.existing) await file.chmod(mode).catch(() => undefined);
    let done = 0;
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length; ) {
        report(control, 'saving', done + at, total);
        at += (await file.write(chunk, at, Math.min(WRITE_BYTES, chunk.length - at))).bytesWritten;
      }
      done += chunk.length;
    }
    await file.sync();
    report(control, 'saving', total, total);
  } finally {
    await file.close();
  }
}

/** Unlike a rename, a link fails if another writer has made the file since it was checked. False if one has. */
function placeNew({ temporary, path }: Target): boolean {
  try {
    linkSync(temporary, path);
  } catch (error) {
    if (systemCode(error) === 'EEXIST' || existsSync(path)) return false;
    // The file system has no hard links.
    renameSync(temporary, path);
  }
  return true;
}

/** Makes the new name last through a power cut. */
function syncFolder(path: string): void {
  try {
    const descriptor = openSync(path, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Windows and some network file systems cannot do this, and the file is in place all the same.
  }
}

/**
 * Saves a collection of any size as one file. It is written beside `path`, flushed to disk and renamed into place, so
 * `path` holds the old file or the new one, whole, whatever happens. Neither an error nor SIGINT, SIGTERM or SIGHUP
 * leaves the temporary file behind. A link is followed, and a file that is replaced hands on its permissions.
 *
 * @example
 * await saveCollection(Collection.from([{ name: 'a', text: 'GATTACA' }]), 'a.rfn', { force: true });
 *
 * @throws InputError: `OUTPUT_EXISTS` or `CANNOT_WRITE`.
 */
export async function saveCollection(collection: Collection, path: string, options: SaveOptions = {}): Promise<void> {
  if (!(collection instanceof Collection)) {
    throw new TypeError(`collection must be a Collection, but is ${describeValue(collection)}`);
  }
  const target = findTarget(path);
  if (target.existing && !options.force) throw outputExists(path);
  try {
    await withTemporary(target.temporary, async () => {
      await writeTemporary(collection, target, options);
      if (options.force) renameSync(target.temporary, target.path);
      else if (!placeNew(target)) throw outputExists(path);
    });
  } catch (error) {
    throw fileError('write', path, error);
  }
  syncFolder(dirname(target.path));
}
