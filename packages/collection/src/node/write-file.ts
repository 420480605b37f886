import { closeSync, existsSync, fsyncSync, linkSync, openSync, renameSync, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { BuildControl, Structure } from '@refrain/core';
import { describeValue, report } from '@refrain/core/toolkit';
import { Collection } from '../collection.js';
import type { Contents } from '../transforms/restore.js';
import { fileError, systemCode } from './errors.js';
import { withTemporary } from './leftovers.js';
import { onDisk } from './paths.js';
import { type FileVersion, replaceVersion } from './replace.js';
import { findTarget, outputExists, type Target } from './target.js';
import { clearAbandoned } from './temporary.js';

export interface SaveOptions extends BuildControl {
  /** Whether an existing file may be replaced. */
  readonly force?: boolean;
}

const WRITE_BYTES = 2 ** 24;
const PERMISSIONS = 0o777;
/** For an owner or a group that is not to change. */
const KEEP = -1;

export function contentsOfStructure(structure: Structure): Contents {
  const chunks = [...structure.toChunks()];
  return { chunks, total: chunks.reduce((sum, chunk) => sum + chunk.length, 0) };
}

/** Hands on the old file's group, owner and permissions, as far as the user may and the file system has any. */
async function inherit(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await file.chown(KEEP, gid).catch(() => undefined);
  await file.chmod(mode & PERMISSIONS).catch(() => undefined);
  await file.chown(uid, KEEP).catch(() => undefined);
}

async function fill(file: FileHandle, { chunks, total }: Contents, control: BuildControl): Promise<void> {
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
}

/** Unlike a rename, a link fails if another writer has made the file since it was checked. False if one has. */
function placeNew(target: Target): boolean {
  const [temporary, path] = [target.temporary, target.path].map(onDisk);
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
    const descriptor = openSync(onDisk(path), 'r');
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
 * Writes a file whole or not at all, as `saveCollection` describes. Given `replacing`, it replaces only that version.
 * @throws InputError: `OUTPUT_EXISTS`, `CANNOT_WRITE` or `INDEX_CHANGED`.
 */
export async function writeFile(
  contents: Contents,
  path: string,
  options: SaveOptions,
  replacing?: FileVersion,
): Promise<void> {
  const target = findTarget(path, replacing?.ino);
  if (target.existing && !options.force) throw outputExists(path);
  const { existing } = target;
  const write = async (file: FileHandle) => {
    if (existing) await inherit(file, existing);
    await fill(file, contents, options);
  };
  try {
    clearAbandoned(dirname(target.path));
    await withTemporary(target.temporary, (existing?.mode ?? 0o666) & PERMISSIONS, write, () => {
      if (replacing) replaceVersion(path, target, replacing);
      else if (options.force) renameSync(onDisk(target.temporary), onDisk(target.path));
      else if (!placeNew(target)) throw outputExists(path);
    });
  } catch (error) {
    throw fileError('write', path, error);
  }
  syncFolder(dirname(target.path));
}

/**
 * Saves a collection of any size as one file. It is written beside `path`, flushed to disk and renamed into place, so
 * `path` holds the old file or the new one, whole, whatever happens. Neither an error nor an interrupt leaves the
 * temporary file behind, and the next writer in that folder clears what SIGKILL has left. A link is followed, and a
 * file that is replaced hands on its permissions.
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
  await writeFile(contentsOfStructure(collection), path, options);
}
