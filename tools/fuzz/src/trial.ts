// Opens one file and queries it, and judges what happens. docs/file-format.md states the promise.
import { FormatError, InputError, LimitError, type Symbols } from '@refrain/core';
import { Draw } from './draw.js';
import { withinBytes, withinTime } from './guards.js';
import type { Subject } from './subject.js';

export interface Fault {
  /** "fromBytes", or the name of a query. */
  readonly during: string;
  readonly error: Error;
}

export type Outcome = 'refused' | 'answered' | Fault;

export interface Effort {
  /** The milliseconds of processor time after which a trial counts as a hang. */
  readonly patience: number;
  /** Is called for each query that ends without an error. */
  readonly onAnswer?: (query: string) => void;
}

/** How often each query is asked. */
const ROUNDS = 8;

/** The queries in `walks` are skipped for a structure that claims to be longer than this. */
const LONGEST_WALK = 2 ** 16;
const ROUNDS_PER_WALK = 4;

const SPARE_BYTES = 2 ** 23;
const BYTES_PER_STORED_BYTE = 32;

/** The RangeErrors that come from the engine, not from a check of an argument. */
const ACCIDENTS =
  /call stack|invalid (typed |array buffer |string )?(array )?length|allocation failed|bounds|too large/i;

/** This error is allowed: a forgery that drops the suffix array looks like an index that was saved without it. */
const SAVED_WITHOUT_ARRAY = /^the index was saved without its suffix array/;

function isTyped(error: unknown): boolean {
  return error instanceof FormatError || error instanceof LimitError || error instanceof InputError;
}

function isRefusal(subject: Subject, error: unknown): boolean {
  return isTyped(error) || (subject.name === 'RIndex' && SAVED_WITHOUT_ARRAY.test((error as Error).message));
}

function isTolerable(error: unknown): boolean {
  return isTyped(error) || (error instanceof RangeError && !ACCIDENTS.test(error.message));
}

function finish(answer: unknown): void {
  const iterator = answer as Partial<Iterator<unknown>> | undefined;
  while (iterator?.next && !iterator.next().done);
}

/**
 * Opens `bytes` and queries the result. The queries follow from `bytes` and `text` alone, so a trial can be repeated.
 */
export function trial(subject: Subject, bytes: Uint8Array, text: Symbols, effort: Effort): Outcome {
  let during = 'fromBytes';
  const run = (): Outcome => {
    during = 'fromBytes';
    const structure = subject.open(bytes);
    during = 'space';
    structure.space();
    const { length = 0 } = structure;
    if (!Number.isSafeInteger(length) || length < 0) throw new Error(`its length is ${length}`);
    for (const [name, query] of Object.entries(subject.queries)) {
      const isWalk = subject.walks?.includes(name);
      if (isWalk && length > LONGEST_WALK) continue;
      during = name;
      const draw = new Draw([...bytes.subarray(-8), ...Buffer.from(name)], length, text);
      for (let round = 0; round < ROUNDS; round += isWalk ? ROUNDS_PER_WALK : 1) {
        try {
          finish(query(structure, draw));
          effort.onAnswer?.(name);
        } catch (error) {
          if (!isTolerable(error)) throw error;
        }
      }
    }
    return 'answered';
  };
  try {
    return withinBytes(SPARE_BYTES + BYTES_PER_STORED_BYTE * bytes.length, () => withinTime(effort.patience, run));
  } catch (error) {
    return during === 'fromBytes' && isRefusal(subject, error) ? 'refused' : { during, error: error as Error };
  }
}
