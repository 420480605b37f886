// Replaces a file only if it is still the one that was read. There is no lock, so a writer that is killed blocks nobody.
//
// A writer marks its temporary file with the inode that it replaces. To finish, it
//   1. removes the other temporary files with that mark,
//   2. checks that the file is unchanged, and
//   3. renames its own, which fails if a rival has removed it.
// Of two writers, one takes step 1 when both temporary files have been made. Either it removes the other's, or that has
// been renamed already and step 2 shows it. So they never both succeed.
import { type BigIntStats, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@refrain/core';
import { checkString } from '@refrain/core/toolkit';
import { onFile, systemCode } from './errors.js';
import { onDisk } from './paths.js';
import type { Target } from './target.js';
import { temporariesIn } from './temporary.js';

/** A file as it was at one moment. */
export type FileVersion = Pick<BigIntStats, 'dev' | 'ino' | 'size' | 'mtimeNs'>;

/**
 * To be taken before the file is read.
 * @throws InputError (`CANNOT_READ`).
 */
export function versionOf(path: string): FileVersion {
  checkString('path', path);
  return onFile('read', path, () => statSync(onDisk(path), { bigint: true }));
}

function isStill(path: string, { dev, ino, size, mtimeNs }: FileVersion): boolean {
  const now = statSync(onDisk(path), { bigint: true, throwIfNoEntry: false });
  return now?.dev === dev && now.ino === ino && now.size === size && now.mtimeNs === mtimeNs;
}

function removeRivals({ temporary }: Target, { ino }: FileVersion): void {
  for (const { path, inode } of temporariesIn(dirname(temporary))) {
    if (inode === String(ino) && path !== temporary) rmSync(onDisk(path), { force: true });
  }
}

/**
 * Renames the temporary file of `target`, which `findTarget` has marked with the inode of `version`, into place.
 * @throws InputError (`INDEX_CHANGED`), naming `path`, if another writer came first.
 */
export function replaceVersion(path: string, target: Target, version: FileVersion): void {
  removeRivals(target, version);
  try {
    if (isStill(target.path, version)) {
      renameSync(onDisk(target.temporary), onDisk(target.path));
      return;
    }
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
  }
  throw new InputError('INDEX_CHANGED', `${path} was not saved, because another process wrote to it meanwhile`);
}
