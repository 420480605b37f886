// Lets a build hand steps to other threads without knowing what a thread is. Builds stay synchronous: whoever has
// threads lends them, as a `WorkerPool`, for the length of one call.
import type { BuildControl } from '../interfaces.js';
import { hasMemory } from './memory.js';

/** A step of a build that any thread can take. Its input and output are plain data: numbers, strings, typed arrays, and objects of those. */
export interface Job<Input, Output> {
  /** A worker finds its own copy of the job by this name. */
  readonly name: string;
  /**
   * Does the step. It must not write to an array that another job gave, since threads may share those, and a job that
   * fails on a worker is run again on the same input.
   */
  run(input: Input, control: BuildControl): Output;
}

/** Worker threads that run jobs for a build. They must know its jobs by name: see `RIndexBuilder.jobs`. */
export interface WorkerPool {
  /** How many workers have nothing to do. */
  readonly idle: number;
  /**
   * Has an idle worker run the job `name` on a copy of `input`. Returns a function that blocks until the job has ended
   * and gives its output, or `undefined` if the job or the worker failed.
   */
  start(name: string, input: unknown): () => unknown;
}

/** The pool of the running build. Builds are synchronous, so two of them never share this variable. */
let current: WorkerPool | undefined;

/** Runs the synchronous `work`, in which `fork` hands jobs to `pool`. */
export function withWorkerPool<T>(pool: WorkerPool, work: () => T): T {
  const outer = current;
  current = pool;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** How many jobs could start on other threads: 0 without a pool, or without memory for the `bytes` that they would add. */
export function idleWorkers(bytes: number): number {
  return current && current.idle > 0 && hasMemory(bytes) ? current.idle : 0;
}

/**
 * Starts `job` on a worker if `idleWorkers(bytes)` has one, and otherwise runs it at once. The function that it returns
 * must be called once, and gives the output.
 *
 * A job that fails on a worker is run again on this thread, so a build throws the same errors with and without a pool.
 *
 * @example
 * const sum = { name: 'sum', run: (values) => values.reduce((a, b) => a + b, 0) };
 * const join = fork(sum, Uint32Array.of(1, 2, 3), {});
 * join(); // 6
 */
export function fork<Input, Output>(
  job: Job<Input, Output>,
  input: Input,
  control: BuildControl,
  bytes = 0,
): () => Output {
  if (!current || idleWorkers(bytes) === 0) {
    const output = job.run(input, control);
    return () => output;
  }
  const wait = current.start(job.name, input);
  return () => {
    return (wait() as Output | undefined) ?? job.run(input, control);
  };
}
