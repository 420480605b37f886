// The names of temporary files, and the clearing of those whose writers were killed.
//
//   .refrain-PID-MMMMMMMMrrrrrrrrrr[-INODE].tmp
//
// M stands for the machine on which that process id holds, and r is random, both in base 36. replace.ts says what the
// inode is for. Older releases write no M, and their pattern takes these names too.
import { lstatSync, readlinkSync, unlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { systemCode } from './errors.js';
import { namesIn, onDisk } from './paths.js';

const NAME = /^\.refrain-(?<pid>\d+)-(?:(?<machine>[0-9a-z]{8})[0-9a-z]{10}|[0-9a-z]+)(?:-(?<inode>\d+))?\.tmp$/;

/** A writer whose process cannot be looked up from here counts as dead once its file has not grown for this long. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

export interface Temporary {
  readonly path: string;
  readonly pid: string;
  readonly machine?: string;
  readonly inode?: string;
}

/** Containers on one host may share its name, but not their process ids. */
function processSpace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid');
  } catch {
    return '';
  }
}

function thisMachine(): string {
  let hash = 0;
  for (const byte of Buffer.from(`${hostname()} ${processSpace()}`)) hash = (257 * hash + byte) % (36 ** 8 - 1);
  return hash.toString(36).padStart(8, '0');
}

export function isTemporaryName(name: string): boolean {
  return NAME.test(name);
}

/** A path in `folder` that no other writer has. */
export function newTemporary(folder: string, inode?: bigint): string {
  const random = Math.floor(Math.random() * 2 ** 48).toString(36);
  const mark = inode === undefined ? '' : `-${inode}`;
  return join(folder, `.refrain-${process.pid}-${thisMachine()}${random.padStart(10, '0')}${mark}.tmp`);
}

export function temporariesIn(folder: string): Temporary[] {
  return namesIn(folder).flatMap((name) => {
    const groups = NAME.exec(name)?.groups;
    return groups ? [{ ...groups, pid: groups.pid, path: join(folder, name) }] : [];
  });
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'ESRCH';
  }
}

function isAbandoned({ path, pid, machine = thisMachine() }: Temporary): boolean {
  if (machine === thisMachine() && hasEnded(Number(pid))) return true;
  return Date.now() - lstatSync(onDisk(path)).mtimeMs > ABANDONED_MS;
}

/** The write does not depend on this, so what cannot be listed or removed is left. */
function ifAllowed(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
}

/** Removes what killed writers have left in `folder`. If it removes a live writer's file by mistake, that writer fails with an error. */
export function clearAbandoned(folder: string): void {
  ifAllowed(() => {
    for (const temporary of temporariesIn(folder)) {
      ifAllowed(() => isAbandoned(temporary) && unlinkSync(onDisk(temporary.path)));
    }
  });
}
