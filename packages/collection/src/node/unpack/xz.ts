// xz, by XZ Embedded as the package xz-decompress compiles it.
//
// That package's stream class stops without a word after the first of several streams, and lets only one file be open
// at a time. So its WebAssembly exports are called directly, and its version is pinned.
import { startsWith } from '@refrain/core/toolkit';
import type { ChunkReader } from '@refrain/formats';
import type { Failures } from './failures.js';
import { instantiated, STEP_BYTES, type Step, unpackMember } from './member.js';

interface XzExports {
  readonly memory: WebAssembly.Memory;
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

interface XzLoader {
  /** Makes a new instance, and leaves it in `_moduleInstance`. */
  _getModuleInstance(): Promise<void>;
  readonly _moduleInstance: { readonly exports: XzExports };
}

// The 32-bit words of a context:  0 size | 1 input | 2 used | 3 length | 4 output | 5 written
const INPUT = 1;
const USED = 2;
const OUTPUT = 4;
const WRITTEN = 5;
const CONTEXT_WORDS = 6;

const OK = 0;
const STREAM_END = 1;
const UNSUPPORTED: Readonly<Record<number, string>> = {
  3: 'needs more memory than is left',
  4: 'has a dictionary of over 64 MiB',
  6: 'has a SHA-256 check or a filter beside LZMA2',
};

const PADDING = [0, 0, 0, 0];

async function instantiate(): Promise<XzExports> {
  const library = await import('xz-decompress');
  // `import` finds no named export in that package, and the `require` of our CommonJS build finds no default one.
  const loader = (library.default ?? library).XzReadableStream as unknown as XzLoader;
  await loader._getModuleInstance();
  return loader._moduleInstance.exports;
}

function step(xz: XzExports, context: number, input: Uint8Array, failures: Failures): Step {
  const words = () => new Uint32Array(xz.memory.buffer, context, CONTEXT_WORDS);
  new Uint8Array(xz.memory.buffer, words()[INPUT]).set(input);
  words()[WRITTEN] = 0;
  xz.supply_input(context, input.length);
  const result = xz.get_next_output(context);
  if (result in UNSUPPORTED) throw failures.unsupported(UNSUPPORTED[result]);
  if (result !== OK && result !== STREAM_END) throw failures.damaged();
  const after = words();
  const output = new Uint8Array(xz.memory.buffer, after[OUTPUT], after[WRITTEN]);
  return { used: after[USED], output, ended: result === STREAM_END };
}

/** Passes over the zeros that may follow a stream, in fours. Returns whether anything comes after them. */
async function skipPadding(chunks: ChunkReader): Promise<boolean> {
  for (;;) {
    const next = await chunks.peek(STEP_BYTES);
    if (!startsWith(next, PADDING)) return next.length > 0;
    const end = next.findIndex((byte) => byte !== 0);
    const zeros = end < 0 ? next.length : end;
    chunks.skip(zeros - (zeros % PADDING.length));
  }
}

export async function* unpackXz(chunks: ChunkReader, failures: Failures): AsyncGenerator<Uint8Array> {
  const xz = await instantiated(failures, instantiate);
  do {
    const context = xz.create_context();
    try {
      // Copies, since two files can come by the same instance, whose memory moves when it grows.
      for await (const output of unpackMember(chunks, failures, (input) => step(xz, context, input, failures))) {
        yield output.slice();
      }
    } finally {
      xz.destroy_context(context);
    }
  } while (await skipPadding(chunks));
}
