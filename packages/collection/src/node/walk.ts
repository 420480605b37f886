// From the paths that a user gave to the files that are read.
import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { InputError } from '@refrain/core';
import { checkArray, checkString, startsWith } from '@refrain/core/toolkit';
import { isUtf8, type NoticeOptions } from '@refrain/formats';
import { onFile, systemCode } from './errors.js';
import { type InputFile, inputAt, STANDARD_INPUT, statInput } from './input.js';
import { isTemporaryName } from './temporary.js';

export interface FoundFile extends InputFile {
  /** Whether it was found in a folder, and not named by the user. */
  readonly inFolder: boolean;
  /** `undefined` for a pipe or a device. */
  readonly size: number | undefined;
  readonly inode: number;
}

const BROKEN_LINK = ['ENOENT', 'ELOOP', 'ENOTDIR'];

export function found({ name, path }: InputFile, stats: Stats, inFolder: boolean): FoundFile {
  return { name, path, inFolder, size: stats.isFile() ? stats.size : undefined, inode: stats.ino };
}

function withSlash(path: Buffer, slash: string): Buffer {
  const last = String.fromCharCode(path[path.length - 1]);
  return last === '/' || last === sep ? path : Buffer.concat([path, Buffer.from(slash)]);
}

class Walk {
  readonly files: FoundFile[] = [];
  /** The real paths of the folders that are being read, each with a closing slash. */
  private readonly open: Buffer[] = [];

  constructor(private readonly options: NoticeOptions) {}

  folder(path: Buffer): void {
    const name = path.toString();
    const real = withSlash(
      onFile('read', name, () => realpathSync.native(path, 'buffer')),
      sep,
    );
    if (this.open.some((folder) => startsWith(folder, real))) {
      this.skip(name, 'it links to a folder that holds it');
      return;
    }
    this.open.push(real);
    const prefix = withSlash(path, '/');
    for (const entry of onFile('read', name, () => readdirSync(path, 'buffer')).sort(Buffer.compare)) {
      const entryName = entry.toString();
      if (entryName !== '.git' && !isTemporaryName(entryName)) this.entry(Buffer.concat([prefix, entry]));
    }
    this.open.pop();
  }

  private entry(path: Buffer): void {
    const name = path.toString();
    const stats = onFile('read', name, () => {
      try {
        return statSync(path);
      } catch (error) {
        if (BROKEN_LINK.includes(systemCode(error) ?? '')) return undefined;
        throw error;
      }
    });
    if (!stats) this.skip(name, 'it is a broken link');
    else if (stats.isDirectory()) this.folder(path);
    else if (stats.isFile()) this.file({ name, path }, stats, true);
    else this.skip(name, 'it is not a regular file');
  }

  file(file: InputFile, stats: Stats, inFolder: boolean): void {
    this.files.push(found(file, stats, inFolder));
    if (typeof file.path === 'string' || isUtf8(file.path)) return;
    const message = `the name of ${file.name} is not valid UTF-8, and gets U+FFFD for the bad bytes`;
    this.options.onNotice?.({ code: 'NAME_NOT_UTF8', message });
  }

  private skip(name: string, cause: string): void {
    this.options.onNotice?.({ code: 'SKIPPED', message: `${name} is skipped: ${cause}` });
  }
}

/**
 * The files that `paths` stand for. Each folder's entries come in the order of their names' bytes, links followed.
 * @throws InputError (`CANNOT_READ`).
 */
export function findFiles(paths: readonly string[], options: NoticeOptions): FoundFile[] {
  checkArray('inputs', paths);
  for (const path of paths) checkString('an input', path);
  if (paths.indexOf(STANDARD_INPUT) !== paths.lastIndexOf(STANDARD_INPUT)) {
    throw new InputError('CANNOT_READ', 'cannot read standard input twice; give "-" once');
  }
  const walk = new Walk(options);
  for (const path of paths) {
    const file = inputAt(path);
    const stats = statInput(file);
    const before = walk.files.length;
    if (stats.isDirectory()) walk.folder(Buffer.from(file.path));
    else walk.file(file, stats, false);
    if (walk.files.length === before) options.onNotice?.({ code: 'NO_FILES', message: `${path} holds no file` });
  }
  return walk.files;
}
