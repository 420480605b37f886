// zstd, by the reference decoder as the package zstddec compiles it.
//
// That package's class drops the decoder's error codes, and loops for ever on damaged data. So its WebAssembly exports
// are called directly, and its version is pinned.

import type { ChunkReader } from '@refrain/formats';
import type { Failures } from './failures.js';
import { instantiated, STEP_BYTES, type Step, unpackMember, viewOf } from './member.js';

interface ZstdExports {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const OUTPUT_BYTES = 2 ** 17;

// A `ZSTD_inBuffer` and a `ZSTD_outBuffer`, in 32-bit words:  0 input | 1 length | 2 used | 3 output | 4 room | 5 written
const USED = 2;
const OUTPUT = 3;
const WRITTEN = 5;
const BUFFER_WORDS = 6;

/** The widest window that a 32-bit decoder takes, and the one that it takes unless it is told otherwise. */
const MAX_WINDOW_BYTES = 2 ** 30;
const DEFAULT_WINDOW_LIMIT = 2 ** 27 + 1;

// A frame opens with its magic number, a byte of flags, and unless it is one segment a window (RFC 8878, §3.1.1.1).
const FRAME_MAGIC = 0xfd2fb528;
const FLAGS = 4;
const SINGLE_SEGMENT = 0x20;
const WINDOW = 5;
const MAX_WINDOW_DESCRIPTOR = (Math.log2(MAX_WINDOW_BYTES) - 10) << 3;

const WIDE_WINDOW = 'has a window of over 1 GiB';

/** By the negative of their codes in zstd_errors.h. */
const UNSUPPORTED: Readonly<Record<number, string>> = {
  16: WIDE_WINDOW,
  32: 'needs a dictionary',
  64: 'needs more memory than is left',
};

/** The package compiles its module once in a process, so that is kept where every copy of this file finds it. */
const MODULE = Symbol.for('refrain.zstd');

async function instantiate(): Promise<ZstdExports> {
  // The package reads its `data:` URL with `fetch`, whose own module ends the process if it gets no memory.
  new WebAssembly.Memory({ initial: 0 });
  const { ZSTDDecoder } = await import('zstddec/stream');
  const loader = new ZSTDDecoder();
  const start = loader._init;
  loader._init = (compiled) => {
    Reflect.set(ZSTDDecoder, MODULE, compiled.module);
    start(compiled);
  };
  await loader.init();
  const module: WebAssembly.Module = Reflect.get(ZSTDDecoder, MODULE);
  // An instance of its own, so that a file's window is freed once it has been read.
  const { exports } = await WebAssembly.instantiate(module, { env: { emscripten_notify_memory_growth() {} } });
  return exports as unknown as ZstdExports;
}

class Decoder {
  private readonly context: number;
  private readonly buffers: number;
  private readonly input: number;
  private readonly output: number;
  private atStart = true;
  /** How much more the present frame may give. */
  private allowed = 0;

  constructor(
    private readonly zstd: ZstdExports,
    private readonly failures: Failures,
  ) {
    this.context = zstd.ZSTD_createDCtx();
    // `ZSTD_DCtx_setParameter` is not exported, so the limit is found by its value among the fields of the new context.
    const fields = new Uint32Array(zstd.memory.buffer, this.context);
    fields[fields.indexOf(DEFAULT_WINDOW_LIMIT)] = MAX_WINDOW_BYTES;
    this.buffers = zstd.malloc(4 * BUFFER_WORDS);
    this.input = zstd.malloc(STEP_BYTES);
    this.output = zstd.malloc(OUTPUT_BYTES);
  }

  step(input: Uint8Array): Step {
    const { zstd, buffers, failures } = this;
    const words = () => new Uint32Array(zstd.memory.buffer, buffers, BUFFER_WORDS);
    const copy = new Uint8Array(zstd.memory.buffer, this.input, input.length);
    copy.set(input);
    if (this.atStart) this.narrowWindow(copy);
    words().set([this.input, input.length, 0, this.output, OUTPUT_BYTES, 0]);
    const result = zstd.ZSTD_decompressStream(this.context, buffers + 4 * OUTPUT, buffers);
    const after = words();
    this.allowed -= after[WRITTEN];
    if ((-result) in UNSUPPORTED) throw failures.unsupported(UNSUPPORTED[-result]);
    if (this.allowed < 0) throw failures.unsupported(WIDE_WINDOW);
    if (result < 0) throw failures.damaged();
    this.atStart = result === 0;
    const output = new Uint8Array(zstd.memory.buffer, this.output, after[WRITTEN]);
    return { used: after[USED], output, ended: result === 0 };
  }

  /** `zstd --long=31` asks for 2 GiB however little it is piped. A frame that fits a narrower window needs no more. */
  private narrowWindow(header: Uint8Array): void {
    const isWide =
      header.length > WINDOW &&
      viewOf(header).getUint32(0, true) === FRAME_MAGIC &&
      (header[FLAGS] & SINGLE_SEGMENT) === 0 &&
      header[WINDOW] > MAX_WINDOW_DESCRIPTOR;
    if (isWide) header[WINDOW] = MAX_WINDOW_DESCRIPTOR;
    this.allowed = isWide ? MAX_WINDOW_BYTES : Number.POSITIVE_INFINITY;
  }
}

export async function* unpackZstd(chunks: ChunkReader, failures: Failures): AsyncGenerator<Uint8Array> {
  const decoder = new Decoder(await instantiated(failures, instantiate), failures);
  while ((await chunks.peek(1)).length > 0) yield* unpackMember(chunks, failures, (input) => decoder.step(input));
}
