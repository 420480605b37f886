// Removes temporary files when the process ends before they have been renamed.
import { rmSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { onDisk } from './paths.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Each temporary file, with the promise of its creation, which may still be under way on another thread. */
const pending = new Map<string, Promise<unknown>>();

function remove(path: string): void {
  rmSync(onDisk(path), { force: true });
}

function removeAll(): void {
  for (const path of pending.keys()) remove(path);
}

/** A program with a listener of its own has chosen what the signal does, and may well go on. */
async function onSignal(signal: NodeJS.Signals): Promise<void> {
  if (process.listenerCount(signal) > 1) return;
  await Promise.allSettled(pending.values());
  removeAll();
  stopListening();
  process.kill(process.pid, signal);
}

function stopListening(): void {
  process.off('exit', removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** A signal that has been caught is lost if its listener goes before the event loop has next polled. */
async function deliverSignals(): Promise<void> {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/**
 * Makes the file `path`, has `fill` write it, closes it and calls `place`. No file of that name is left afterwards, even
 * if the process exits or is told to end.
 */
export async function withTemporary(
  path: string,
  mode: number,
  fill?: (file: FileHandle) => Promise<void>,
  place?: () => void,
): Promise<void> {
  if (pending.size === 0) {
    process.on('exit', removeAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  const making = open(onDisk(path), 'wx', mode);
  pending.set(path, making);
  try {
    const file = await making;
    try {
      await fill?.(file);
    } finally {
      await file.close();
      await deliverSignals();
    }
    place?.();
  } finally {
    try {
      remove(path);
    } finally {
      await deliverSignals();
      pending.delete(path);
      if (pending.size === 0) stopListening();
    }
  }
}
