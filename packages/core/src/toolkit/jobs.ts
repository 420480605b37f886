// Lets a build hand steps to other threads, without knowing what a thread is. Builds stay synchronous: whoever has threads
// lends them for the length of one call.
import type { BuildControl } from '../interfaces.js';
import { hasMemory } from './memory.js';

/** A step that any thread can take. Its input is plain data: numbers, strings, typed arrays, and objects of those. */
export interface Job<Input, Output> {
  /** By this, a thread finds its own copy of the job. */
  readonly name: string;
  run(input: Input, control: BuildControl): Output;
  /** For an output that is not plain data. */
  pack?(output: Output): unknown;
  unpack?(packed: unknown): Output;
}

/** Threads that know the jobs. */
export interface Crew {
  /** How many have nothing to do. */
  readonly idle: number;
  /**
   * Has an idle thread take a job, on a copy of `input`. Returns a function that waits for its packed output, and gives
   * `undefined` if it failed.
   */
  start(name: string, input: unknown): () => unknown;
}

let crew: Crew | undefined;

/** Runs the synchronous `work`, in which `fork` may use `lent`. */
export function withCrew<T>(lent: Crew, work: () => T): T {
  const outer = crew;
  crew = lent;
  try {
    return work();
  } finally {
    crew = outer;
  }
}

/** How many jobs could start beside this thread. None can without room for the `bytes` that this would add. */
export function idleThreads(bytes: number): number {
  return crew && crew.idle > 0 && hasMemory(bytes) ? crew.idle : 0;
}

/**
 * Starts `job` on another thread if `idleThreads(bytes)` has one, and otherwise does it at once. The function that it
 * returns must be called once, and gives the output.
 *
 * A job that fails elsewhere is done again here, so errors are those of one thread.
 */
export function fork<Input, Output>(
  job: Job<Input, Output>,
  input: Input,
  control: BuildControl,
  bytes = 0,
): () => Output {
  if (!crew || idleThreads(bytes) === 0) {
    const output = job.run(input, control);
    return () => output;
  }
  const wait = crew.start(job.name, input);
  return () => {
    const packed = wait();
    if (packed === undefined) return job.run(input, control);
    return job.unpack ? job.unpack(packed) : (packed as Output);
  };
}

/** The outputs of `job` for one or more `inputs`. This thread takes the first, and others the rest where they can. */
export function runAll<Input, Output>(
  job: Job<Input, Output>,
  inputs: readonly Input[],
  control: BuildControl,
): Output[] {
  const waits = inputs.slice(1).map((input) => fork(job, input, control));
  return [job.run(inputs[0], control), ...waits.map((wait) => wait())];
}
