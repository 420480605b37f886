// A kernel reads only its own memory, and a process has address space for only some thousands of those. So small tables
// take turns in one memory, as copies. A table is copied once the work on it would have paid for that, and stays until the
// memory is full. A large table is never copied: that would double its memory.
//
//   ┌─────────┬─────────┬─────────┬──────────────┐
//   │ scratch │ tables… │ tables… │ not yet used │
//   └─────────┴─────────┴─────────┴──────────────┘

import { type KernelInstance, kernelLoader } from './kernels.js';
import { damaged } from './refusals.js';

/** The tables of a mirror may take this much, and those of all mirrors of one package twice that. */
const MIRROR_BYTES = 2 ** 23;

/** A kernel may read so far past the end of a table. */
const SLACK_BYTES = 64;

/** How many bytes of a copy one step of a loop pays for. */
const BYTES_A_STEP = 16;

/** So many steps pay for compiling the kernels. */
const STEPS_TO_COMPILE = 2 ** 17;

type Table = ArrayBufferView;

const aligned = (bytes: number): number => Math.ceil(bytes / 64) * 64;

/** The kernels of a package, with the memory that its mirrors share. Nothing is compiled or allocated before its use. */
export class Arena<Kernels> {
  instance: KernelInstance<Kernels> | undefined;
  /** Rises when the memory is cleared. */
  generation = 0;
  private used: number;
  private stepsBefore = 0;

  /** The first `scratchBytes` are the callers'. Each must be done with them before any other code runs. */
  constructor(
    private readonly base64: string,
    private readonly scratchBytes: number,
  ) {
    this.used = aligned(scratchBytes);
  }

  /** The addresses of new copies of `tables`, after `steps` on them; or `undefined` if there are no kernels yet. */
  admit(tables: readonly Table[], bytes: number, steps: number): number[] | undefined {
    const start = aligned(this.scratchBytes);
    if (this.stepsBefore < STEPS_TO_COMPILE) {
      this.stepsBefore += steps;
      if (this.stepsBefore >= STEPS_TO_COMPILE)
        this.instance = kernelLoader<Kernels>(this.base64)(start + 2 * MIRROR_BYTES + SLACK_BYTES);
    }
    if (!this.instance) return undefined;
    if (this.used + bytes > start + 2 * MIRROR_BYTES) {
      this.generation++;
      this.used = start;
    }
    const memory = new Uint8Array(this.instance.buffer);
    return tables.map((table) => {
      const address = this.used;
      memory.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength), address);
      this.used += aligned(table.byteLength);
      return address;
    });
  }
}

/** A copy of `tables`, which never change, where the kernels of `arena` can read it. */
export class Mirror<Kernels> {
  /** Where the tables are, from a call of `enter` that gave kernels until the next on any mirror. */
  addresses: readonly number[] = [];
  private readonly bytes: number;
  private generation = -1;
  private steps = 0;

  constructor(
    private readonly arena: Arena<Kernels>,
    private readonly tables: readonly Table[],
  ) {
    this.bytes = tables.reduce((sum, table) => sum + aligned(table.byteLength), 0);
  }

  /** Whether the tables are small enough to be copied. */
  get small(): boolean {
    return this.bytes <= MIRROR_BYTES;
  }

  /** The kernels, for `steps` on the tables; or `undefined` if those are left to the twin. */
  enter(steps: number): KernelInstance<Kernels> | undefined {
    const { arena } = this;
    if (this.generation === arena.generation) return arena.instance;
    this.steps += steps;
    if (!this.small || this.steps * BYTES_A_STEP < this.bytes) return undefined;
    const addresses = arena.admit(this.tables, this.bytes, this.steps);
    this.steps = 0;
    if (!addresses) return undefined;
    this.addresses = addresses;
    this.generation = arena.generation;
    return arena.instance;
  }
}

/** What to throw for an `error` out of a kernel, which stops only if forged tables lead it out of its memory. */
export function kernelFault(error: unknown): unknown {
  const trapped = typeof WebAssembly === 'object' && error instanceof WebAssembly.RuntimeError;
  return trapped ? damaged('a table points outside itself') : error;
}
