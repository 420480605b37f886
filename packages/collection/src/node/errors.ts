import { InputError } from '@refrain/core';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it exists already',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** The code of an error from the system or from zlib, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  const { code, errno } = (error ?? {}) as NodeJS.ErrnoException;
  return typeof errno === 'number' ? code : undefined;
}

/** An error from the system as an `InputError` (`CANNOT_READ`, `CANNOT_WRITE`) that names `path`. Others pass. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  const cause = action === 'write' && code === 'ENOENT' ? 'its folder does not exist' : CAUSES[code];
  const message = `cannot ${action} ${path}: ${cause ?? (error as Error).message}`;
  return new InputError(`CANNOT_${action.toUpperCase()}`, message, { cause: error });
}

/** Runs `step`, and reports its failure as `fileError` does. */
export function onFile<T>(action: 'read' | 'write', path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fileError(action, path, error);
  }
}
