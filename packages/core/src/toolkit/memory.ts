// Keeps builds within their memory. An array gets its pages only as it is written, so an allocation that succeeds
// proves nothing: the system would end the process later. A build therefore says what it needs before it allocates.
import { LimitError } from '../errors.js';
import type { MemoryControl } from '../interfaces.js';
import { checkInteger } from './checks.js';
import { collectGarbage, platformRooms, type Room, residentBytes } from './platform-memory.js';

/** A step of a build. */
export interface MemoryNeed {
  /** What it does, as the subject of a sentence: "sorting suffixes". */
  readonly task: string;
  /** About how much it will hold at its peak, beyond what is held already. Leave out what cannot be foreseen. */
  readonly bytes?: number;
  /**
   * A way to need less, as an imperative: "use the preset compact". By default it is the remedy of the enclosing step.
   */
  readonly remedy?: string;
}

/** Smaller allocations are not checked against the platform's limits, since reading those takes time. */
export const MIN_CHECKED_BYTES = 2 ** 22;

interface Step extends MemoryNeed, MemoryControl {
  /** The checks are reached through the step, so a program that builds nothing bundles none of them. */
  readonly has: (bytes: number) => boolean;
  readonly check: (bytes: number) => void;
}

/** The innermost step that is running. Steps are synchronous, so two builds never share it. */
let step: Step | undefined;

function inUnits(bytes: number): string {
  if (bytes >= 2 ** 30) return `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  return bytes >= 2 ** 20 ? `${Math.round(bytes / 2 ** 20)} MiB` : `${Math.max(0, Math.ceil(bytes / 1024))} KiB`;
}

function outOfMemory(cause: string, options?: ErrorOptions): LimitError {
  const remedy = step?.remedy ?? 'split the input';
  return new LimitError('OUT_OF_MEMORY', `${step?.task} ${cause}; allow more memory, or ${remedy}`, options);
}

/** Whether `error` is the engine's own for an array that it has no memory for. */
export function isRefusedAllocation(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed|^out of memory/i.test(error.message);
}

function tightestShortOf(bytes: number, memoryLimit: number | undefined): Room | undefined {
  const rooms = bytes >= MIN_CHECKED_BYTES ? platformRooms() : [];
  if (memoryLimit !== undefined) {
    rooms.push({ bytes: memoryLimit - residentBytes(), source: `under the memory limit of ${inUnits(memoryLimit)}` });
  }
  return rooms.filter((room) => room.bytes < bytes).sort((a, b) => a.bytes - b.bytes)[0];
}

/** The limit that `bytes` more would exceed even after a garbage collection, if there is one. */
function boundPassedBy(bytes: number): Room | undefined {
  if (!step || step.memoryLimit === Number.POSITIVE_INFINITY) return undefined;
  if (bytes === 0 || !tightestShortOf(bytes, step.memoryLimit)) return undefined;
  collectGarbage();
  return tightestShortOf(bytes, step.memoryLimit);
}

function has(bytes: number): boolean {
  return boundPassedBy(bytes) === undefined;
}

function check(bytes: number): void {
  const room = boundPassedBy(bytes);
  if (room) throw outOfMemory(`needs ${inUnits(bytes)} more, but ${inUnits(room.bytes)} is left ${room.source}`);
}

/** Whether the running step can have `bytes` more. It does not throw, so a step can choose a method that needs less. */
export function hasMemory(bytes: number): boolean {
  return step?.has(bytes) ?? true;
}

/**
 * Checks a need for memory that is known only once a step is running. Outside `withinMemory` it does nothing.
 * @throws LimitError (`OUT_OF_MEMORY`) unless the running step can have `bytes` more.
 */
export function checkMemory(bytes: number): void {
  step?.check(bytes);
}

/** Throws a `RangeError` or `TypeError` unless the `memoryLimit`, if given, is a number of bytes or `Infinity`. */
export function checkMemoryLimit({ memoryLimit }: MemoryControl): void {
  if (memoryLimit !== undefined && memoryLimit !== Number.POSITIVE_INFINITY) checkInteger('memoryLimit', memoryLimit);
}

/**
 * Runs the synchronous `work` if there is memory for `need`. While it runs, `integerArray`, `symbolArray` and
 * `withRoom` check each large array too, and steps within it inherit its `memoryLimit`.
 *
 * @throws LimitError (`OUT_OF_MEMORY`) if a check fails, or the engine refuses an array.
 * @example
 * const need = { task: 'counting', bytes: 4 * 256, remedy: 'use a smaller alphabet' };
 * withinMemory({}, need, () => new Uint32Array(256)).length; // 256
 */
export function withinMemory<T>(control: MemoryControl, need: MemoryNeed, work: () => T): T {
  checkMemoryLimit(control);
  const outer = step;
  const memoryLimit = control.memoryLimit ?? outer?.memoryLimit;
  step = { task: need.task, remedy: need.remedy ?? outer?.remedy, memoryLimit, has, check };
  try {
    checkMemory(need.bytes ?? 0);
    return work();
  } catch (error) {
    if (!isRefusedAllocation(error)) throw error;
    throw outOfMemory('needs an array that the engine has no memory for', { cause: error });
  } finally {
    step = outer;
  }
}
