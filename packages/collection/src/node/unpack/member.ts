// What xz and zstd share: a decoder in WebAssembly that takes a stream or a frame step by step.
import type { ChunkReader } from '@refrain/formats';
import type { Failures } from './failures.js';

/** The most input that a step is given. */
export const STEP_BYTES = 2 ** 14;

export interface Step {
  /** How much of the input was taken. */
  readonly used: number;
  /** Valid until the next step. */
  readonly output: Uint8Array;
  /** Whether the member has ended, and has passed its check. */
  readonly ended: boolean;
}

/** Unpacks the member that `chunks` go on with, and leaves them just behind it. */
export async function* unpackMember(
  chunks: ChunkReader,
  failures: Failures,
  step: (input: Uint8Array) => Step,
): AsyncGenerator<Uint8Array> {
  for (;;) {
    const { used, output, ended } = step(await chunks.peek(STEP_BYTES));
    chunks.skip(used);
    if (output.length > 0) yield output;
    if (ended) return;
    if (used === 0 && output.length === 0) throw failures.cut();
  }
}

/**
 * Runs `start`, which instantiates a module. Each memory reserves 10 GiB of addresses, which `ulimit -v` may deny.
 * @throws InputError (`COMPRESSED`) then, and where there is no WebAssembly.
 */
export async function instantiated<T>(failures: Failures, start: () => Promise<T>): Promise<T> {
  try {
    return await start();
  } catch (error) {
    const denied = typeof WebAssembly !== 'object' || error instanceof WebAssembly.CompileError;
    if (!denied && !(error instanceof RangeError)) throw error;
    throw failures.unsupported('needs WebAssembly, which is off here or has no room under ulimit -v', error);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
