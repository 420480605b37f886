// Removes temporary files when the process ends before they have been renamed.
import { rmSync } from 'node:fs';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const pending = new Set<string>();

function removeAll(): void {
  for (const path of pending) rmSync(path, { force: true });
}

/** A program with a listener of its own has chosen what the signal does, and may well go on. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  stopListening();
  process.kill(process.pid, signal);
}

function stopListening(): void {
  process.off('exit', removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Runs `work`, and sees to it that no file `path` is left afterwards, even if the process exits or is told to end. */
export async function withTemporary(path: string, work: () => Promise<void>): Promise<void> {
  if (pending.size === 0) {
    process.on('exit', removeAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  pending.add(path);
  try {
    await work();
  } finally {
    pending.delete(path);
    try {
      rmSync(path, { force: true });
    } finally {
      if (pending.size === 0) stopListening();
    }
  }
}
