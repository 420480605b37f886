import type { BuildControl } from '../interfaces.js';

/** Tells the caller of a build how far it has come, and ends the build if the caller has aborted it. */
export function report(control: BuildControl, phase: string, done: number, total?: number): void {
  control.onProgress?.({ phase, done, total });
  control.signal?.throwIfAborted();
}
