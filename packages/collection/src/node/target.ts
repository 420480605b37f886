// Where a collection is saved, and whether it may be.
import { lstatSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError } from '@refrain/core';
import { checkString } from '@refrain/core/toolkit';
import { fileError, onFile } from './errors.js';
import { withTemporary } from './leftovers.js';
import { onDisk, pathFromBytes, realPath } from './paths.js';
import { clearAbandoned, newTemporary } from './temporary.js';

export interface Target {
  /** The file that is replaced or made, with links followed. */
  readonly path: string;
  /** A new name beside it. */
  readonly temporary: string;
  /** The file that is there now, if any. */
  readonly existing: Stats | undefined;
}

/** Follows a link even to a file that does not exist yet. The caller's `stat` has ruled out a loop. */
function followLinks(path: string): string {
  const folder = realPath(dirname(path));
  const real = join(folder, basename(path));
  if (!lstatSync(onDisk(real), { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  const link = pathFromBytes(readlinkSync(onDisk(real), 'buffer'));
  return followLinks(isAbsolute(link) ? link : `${folder}${sep}${link}`);
}

export function outputExists(path: string): InputError {
  return new InputError('OUTPUT_EXISTS', `${path} already exists`);
}

/**
 * The temporary name is marked with `inode`, if one is given; see replace.ts.
 * @throws InputError (`CANNOT_WRITE`) if `path` is in no folder, or is something other than a regular file.
 */
export function findTarget(path: string, inode?: bigint): Target {
  checkString('the path of the output', path);
  return onFile('write', path, () => {
    const existing = statSync(onDisk(path), { throwIfNoEntry: false });
    const refuse = (cause: string) => new InputError('CANNOT_WRITE', `cannot write ${path}: ${cause}`);
    if (existing?.isDirectory() || path === '' || path.endsWith('/') || path.endsWith(sep)) {
      throw refuse('the path must name a file, not a folder');
    }
    if (existing && !existing.isFile()) throw refuse('it is not a regular file');
    const real = followLinks(path);
    return { path: real, temporary: newTemporary(dirname(real), inode), existing };
  });
}

/**
 * Makes and removes the temporary file, which is the one sure way to know that it can be made.
 * @throws InputError (`CANNOT_WRITE`).
 */
export async function checkWritable(path: string, { temporary }: Target): Promise<void> {
  clearAbandoned(dirname(temporary));
  await withTemporary(temporary, 0o600).catch((error) => {
    throw fileError('write', path, error);
  });
}
