// What the main thread and the workers say to each other.
import type { MessagePort } from 'node:worker_threads';
import type { EngineOptions } from '@refrain/core';
import { FormatError, type FormatErrorCode, InputError, LimitError } from '@refrain/core';
import type { SharedBytes } from '@refrain/core/wasm';
import type { Pattern, PatternBlock } from '@refrain/formats';
import type { ShardPlace } from '../../shards/summary.js';

/** What every worker starts with. */
export interface Setup extends EngineOptions {
  /** The stored bytes of each shard. */
  readonly indexes: readonly SharedBytes[];
  readonly place: ShardPlace | undefined;
}

/** A method of the collection, whose options are the `settings`. Without a method, the worker runs its own job. */
export interface Request {
  readonly method?: string;
  readonly settings: unknown;
}

/** What one task answers. */
export type Work = PatternBlock | { readonly patterns: readonly Pattern[] };

export interface TaskMessage {
  /** The tasks of one run have the same request. */
  readonly run: number;
  readonly request: Request;
  readonly work: Work;
  /** For the task's `Reply`s. */
  readonly port: MessagePort;
  /** One shared cell: how many pieces the main thread has taken, or `CANCELLED`. */
  readonly taken: Int32Array;
}

export const CANCELLED = -1;

/** How a task went. */
export interface Outcome {
  readonly patterns: number;
  readonly lines: number;
  /** Without the time spent waiting for the main thread. */
  readonly milliseconds: number;
}

/** Any number of pieces, and then one of the others. There is no outcome if a block could not be parsed alone. */
export type Reply = { readonly piece: unknown } | { readonly outcome?: Outcome } | { readonly failure: Failure };

/** An error between threads. Cloning keeps only the built-in classes, and no `code`. */
interface Failure {
  readonly error: unknown;
  readonly name?: string;
  readonly code?: string;
}

export function toFailure(error: unknown): Failure {
  const isOurs = error instanceof InputError || error instanceof LimitError || error instanceof FormatError;
  return isOurs ? { error: error.message, name: error.name, code: error.code } : { error };
}

export function fromFailure({ error, name, code }: Failure): unknown {
  if (code === undefined) return error;
  if (name === 'FormatError') return new FormatError(code as FormatErrorCode, String(error));
  return new (name === 'LimitError' ? LimitError : InputError)(code, String(error));
}
