// The one owner of WebAssembly memory. A kernel reads only its own memory, so a table is put there when it is built or
// loaded, and stays for life.
//
//   ┌────────┬─────────┬─────────┬─────────┬─────────┬──────────────┐
//   │ cursor │ scratch │ tables… │ scratch │ tables… │ not yet used │    a scratch area for each thread
//   └────────┴─────────┴─────────┴─────────┴─────────┴──────────────┘
//
// Room is handed out from left to right and never reused: the collector frees a memory with the last table in it. A memory
// reserves about 10 GiB of address space whatever its size, so small tables share one, the pool, until it is full.
import type { EngineOptions } from '../engine.js';
import { LimitError } from '../errors.js';
import type { Section } from '../storage/layout.js';
import { checkChoice } from '../toolkit/checks.js';
import { hasMemory } from '../toolkit/memory.js';
import { damaged } from '../toolkit/refusals.js';

/** The size of a scratch area, through which a caller and its kernels pass queries and answers. */
export const SCRATCH_BYTES = 2 ** 17;

const PAGE_BYTES = 2 ** 16;
const MAX_BYTES = 2 ** 32;

/** Room is handed out in cache lines. A kernel may read one line before or after a table. */
const LINE_BYTES = 64;

const POOL_BYTES = 2 ** 22;
const MAX_POOLED_BYTES = 2 ** 20;

/** Threads share bytes so as to hold them once, so `auto` copies no more than this out of a `SharedArrayBuffer`. */
export const MAX_COPIED_SHARED_BYTES = 2 ** 23;

/** So many memories take a third of a 47-bit address space. `auto` leaves the rest to the program. */
const MAX_MEMORIES = 4096;

const aligned = (bytes: number): number => Math.ceil(bytes / LINE_BYTES) * LINE_BYTES;

/** The memory that each buffer belongs to. A view of a table therefore keeps its memory alive. */
const memories = /* @__PURE__ */ new WeakMap<ArrayBufferLike, TableMemory>();

/** This thread's hold on a memory. */
export class TableMemory {
  readonly buffer: ArrayBufferLike;
  /** The address of this thread's scratch area; −1 if other threads have left no room for one. */
  readonly scratch: number;
  /** How many lines have been handed out. Threads share it. */
  private readonly cursor: Uint32Array;

  constructor(readonly memory: WebAssembly.Memory) {
    this.buffer = memory.buffer;
    this.cursor = new Uint32Array(this.buffer, 0, 1);
    this.scratch = this.take(SCRATCH_BYTES);
    if (this.scratch >= 0) memories.set(this.buffer, this);
  }

  static of(buffer: ArrayBufferLike): TableMemory | undefined {
    return memories.get(buffer);
  }

  get freeBytes(): number {
    return this.buffer.byteLength - (this.cursor[0] + 2) * LINE_BYTES;
  }

  /** The address of `bytes` zeros, or −1 if there is no room. */
  take(bytes: number): number {
    if (bytes > this.freeBytes) return -1;
    const address = (Atomics.add(this.cursor, 0, aligned(bytes) / LINE_BYTES) + 1) * LINE_BYTES;
    // Another thread may have taken the room since the first look.
    return address + bytes + LINE_BYTES <= this.buffer.byteLength ? address : -1;
  }
}

/** A memory that never grows, or `undefined` if the engine refuses it. */
function newMemory(bytes: number, shared = false): WebAssembly.Memory | undefined {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

let pool: TableMemory | undefined;
let liveMemories = 0;
/** Lowered where the address space runs out sooner. A refusal takes several collections, so it is not asked for twice. */
let maxMemories = MAX_MEMORIES;
let freed: FinalizationRegistry<undefined> | undefined;

function createTableMemory(bytes: number, shared: boolean, forced: boolean): TableMemory | string {
  const exhausted = 'the process has no address space to spare for another WebAssembly memory';
  if (!forced && liveMemories >= maxMemories) return exhausted;
  const memory = newMemory(bytes, shared);
  // `auto` leaves address space for one memory more, since code such as a decompressor has no fallback.
  if (!forced && !newMemory(0)) {
    maxMemories = liveMemories;
    return exhausted;
  }
  if (!memory) return 'a WebAssembly memory for the tables could not be allocated';
  freed ??= new FinalizationRegistry(() => liveMemories--);
  freed.register(memory, undefined);
  liveMemories++;
  return new TableMemory(memory);
}

/** Gives the option `engine`, `auto` by default. @throws RangeError unless it is valid. */
export function checkEngine({ engine = 'auto' }: EngineOptions): NonNullable<EngineOptions['engine']> {
  checkChoice('engine', engine, ['auto', 'webassembly', 'javascript']);
  return engine;
}

/**
 * A memory with room for `bytes`, or the reason why there is none.
 * @param spareBytes further room for each thread, as far as 4 GiB allow
 * @param threads how many threads will use it; for more than one, it is shared
 */
export function memoryFor(
  bytes: number,
  spareBytes: number,
  options: EngineOptions,
  threads = 1,
): TableMemory | string {
  const engine = checkEngine(options);
  if (engine === 'javascript') return 'the option engine asked for it';
  if (typeof WebAssembly !== 'object') return 'this runtime has no WebAssembly';
  const own = bytes + SCRATCH_BYTES + 3 * LINE_BYTES;
  if (own > MAX_BYTES) return `the tables take ${bytes} bytes, and a WebAssembly memory holds at most 4 GiB`;
  const forced = engine === 'webassembly';
  if (threads > 1 || bytes > MAX_POOLED_BYTES) {
    return createTableMemory(Math.min(MAX_BYTES, own + threads * (SCRATCH_BYTES + spareBytes)), threads > 1, forced);
  }
  if (pool && pool.freeBytes >= bytes + spareBytes) return pool;
  const next = createTableMemory(POOL_BYTES, false, forced);
  if (typeof next !== 'string') pool = next;
  return next;
}

/** Gives back `reason`. @throws LimitError (`NO_WEBASSEMBLY`) if `options` forbid the fallback. */
export function fallBack(reason: string, { engine }: EngineOptions): string {
  if (engine !== 'webassembly') return reason;
  throw new LimitError('NO_WEBASSEMBLY', `the engine webassembly cannot be had: ${reason}; use auto or javascript`);
}

/** Room for one structure's tables, and the kernels that can read them there. */
export interface Placement<Kernels> {
  readonly kernels: Kernels;
  readonly buffer: ArrayBufferLike;
  /**
   * The address of `SCRATCH_BYTES` that all structures in this memory use on this thread. Whoever writes there must be
   * done with it before any other code runs.
   */
  readonly scratch: number;
  /** One of the tables that were placed, in the memory: itself if it was there already, and otherwise a copy. */
  keep<Table extends Section>(table: Table): Table;
  /** `length` zeros out of the extra room. */
  allocate(length: number): Int32Array;
}

/** Kernels and a memory that is all their caller's to lay out. It starts as zeros, and never grows. */
export interface KernelInstance<Kernels> {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

/**
 * A WebAssembly module that imports `env.memory`, with a maximum, and has no data of its own. It is compiled when it is
 * first needed.
 */
export class KernelModule<Kernels> {
  /** For a plain memory and for a shared one; `null` if compiling failed. */
  private readonly compiled: (WebAssembly.Module | null | undefined)[] = [];
  private readonly instances = new WeakMap<TableMemory, Kernels>();

  /** @param hex the module's bytes, each as two lower-case hexadecimal digits */
  constructor(private readonly hex: string) {}

  /**
   * Finds `tables` a place in WebAssembly memory, with room for `extraLengths`, the lengths of the arrays that the caller
   * will `allocate`. Tables that are there already stay. Gives the reason instead if the engine is to be JavaScript.
   * @throws LimitError (`NO_WEBASSEMBLY`) in place of a reason, if `options` insist on WebAssembly.
   */
  place(
    tables: readonly Section[],
    extraLengths: readonly number[],
    options: EngineOptions,
  ): Placement<Kernels> | string {
    if (checkEngine(options) === 'javascript') return 'the option engine asked for it';
    const sizes = (outside?: TableMemory) =>
      tables.reduce(
        (sum, table) => sum + (table.buffer === outside?.buffer ? 0 : aligned(table.byteLength)),
        extraLengths.reduce((sum, length) => sum + aligned(4 * length), 0),
      );
    const home = TableMemory.of(tables[0]?.buffer);
    const address = home ? home.take(sizes(home)) : -1;
    const isShared = tables.length > 0 && tables[0].buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
    if (!this.compile(isShared && address >= 0)) {
      return fallBack('WebAssembly with SIMD is missing here, or a content security policy forbids it', options);
    }
    if (home && address >= 0) return this.placementAt(home, address);

    const bytes = sizes();
    if (isShared && bytes > MAX_COPIED_SHARED_BYTES && options.engine !== 'webassembly') {
      return 'threads share the tables outside WebAssembly memory, of which one holds at most 4 GiB';
    }
    const memory = bytes <= MAX_POOLED_BYTES || hasMemory(bytes) ? memoryFor(bytes, 0, options) : undefined;
    if (typeof memory === 'object') return this.placementAt(memory, memory.take(bytes));
    return fallBack(memory ?? 'there was no memory to copy the tables into', options);
  }

  /** The kernels for the memory that `buffer` belongs to, if it is one that holds tables. */
  beside(buffer: ArrayBufferLike): Placement<Kernels> | undefined {
    const home = TableMemory.of(buffer);
    return home && this.compile(!(buffer instanceof ArrayBuffer))
      ? this.placementAt(home, buffer.byteLength)
      : undefined;
  }

  /** The kernels on a new memory of at least `bytes`, or `undefined` if that cannot be had. Keep few of those alive. */
  instantiate(bytes: number): KernelInstance<Kernels> | undefined {
    const memory = this.compile(false) && bytes <= MAX_BYTES && newMemory(bytes);
    return memory ? { kernels: this.link(memory), buffer: memory.buffer } : undefined;
  }

  private placementAt(home: TableMemory, address: number): Placement<Kernels> {
    const { buffer, scratch } = home;
    const kernels = this.instances.get(home) ?? this.link(home.memory);
    this.instances.set(home, kernels);
    let next = address;
    const view = <Table extends Section>(type: unknown, length: number): Table => {
      const table = new (type as new (...args: [ArrayBufferLike, number, number]) => Table)(buffer, next, length);
      next += aligned(table.byteLength);
      return table;
    };
    return {
      kernels,
      buffer,
      scratch,
      keep(table) {
        if (table.buffer === buffer) return table;
        const copy = view<typeof table>(table.constructor, table.length);
        copy.set(table);
        return copy;
      },
      allocate: (length) => view(Int32Array, length),
    };
  }

  private link(memory: WebAssembly.Memory): Kernels {
    const module = this.compile(!(memory.buffer instanceof ArrayBuffer)) as WebAssembly.Module;
    return new WebAssembly.Instance(module, { env: { memory } }).exports as Kernels;
  }

  private compile(shared: boolean): WebAssembly.Module | null {
    if (typeof WebAssembly !== 'object') return null;
    const known = this.compiled[Number(shared)];
    if (known !== undefined) return known;
    // A module says in one bit of its import, two bytes after the name "memory", whether the memory is shared.
    const hex = shared ? this.hex.replace('6d656d6f72790201', '6d656d6f72790203') : this.hex;
    // Four bytes at a time, since this runs once and so in V8's interpreter.
    const words = new DataView(new ArrayBuffer(hex.length / 2 + 4));
    for (let i = 0; i < hex.length; i += 8)
      words.setUint32(i / 2, Number.parseInt(hex.slice(i, i + 8).padEnd(8, '0'), 16));
    let module = null;
    try {
      module = new WebAssembly.Module(words.buffer.slice(0, hex.length / 2));
    } catch {
      // The caller falls back to JavaScript.
    }
    this.compiled[Number(shared)] = module;
    return module;
  }
}

/** `KernelModule#instantiate` of the module `hex`, for kernels that work on their caller's data and keep no table. */
export function kernelLoader<Kernels>(hex: string): (bytes: number) => KernelInstance<Kernels> | undefined {
  const module = new KernelModule<Kernels>(hex);
  return (bytes) => module.instantiate(bytes);
}

/** What to throw for an `error` out of a kernel, which stops only if forged tables lead it out of its memory. */
export function kernelFault(error: unknown): unknown {
  const trapped = typeof WebAssembly === 'object' && error instanceof WebAssembly.RuntimeError;
  return trapped ? damaged('a table points outside itself') : error;
}
