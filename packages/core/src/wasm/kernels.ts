// Loads the WebAssembly kernels that a package embeds. docs/contributing.md says how to add some.
import { damaged } from '../toolkit/refusals.js';

const PAGE_BYTES = 65_536;
const MAX_PAGES = 65_536;

/** The rest of the address space is left to the program. Further structures use the twins until some are freed. */
const MAX_OWN_MEMORIES = 256;

/** Kernels and the memory that they work on. It starts as zeros, never grows, and is all the caller's to lay out. */
export interface KernelInstance<Kernels> {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

export type KernelLoader<Kernels> = (bytes: number) => KernelInstance<Kernels> | undefined;

let ownMemories = 0;
let freed: FinalizationRegistry<undefined> | undefined;

function compile(base64: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  } catch {
    // WebAssembly is missing, or a content security policy forbids it.
    return null;
  }
}

/**
 * A function that instantiates the module `base64` on a new memory of at least `bytes`. Its first call compiles the
 * module. It gives `undefined` where WebAssembly or that memory is not to be had; the caller then runs the twin.
 *
 * A memory is freed with the last reference to it. Until then it reserves about 10 GiB of address space whatever its
 * size, so keep few alive.
 */
export function kernelLoader<Kernels>(base64: string): KernelLoader<Kernels> {
  let module: WebAssembly.Module | null | undefined;
  return (bytes) => {
    if (module === undefined) module = compile(base64);
    const pages = Math.ceil(bytes / PAGE_BYTES);
    if (module === null || pages > MAX_PAGES) return undefined;
    try {
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const { exports } = new WebAssembly.Instance(module, { env: { memory } });
      return { kernels: exports as Kernels, buffer: memory.buffer };
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  };
}

/** As `load(bytes)`, for one structure to keep, unless too many structures have a memory of their own. */
export function ownMemory<Kernels>(load: KernelLoader<Kernels>, bytes: number): KernelInstance<Kernels> | undefined {
  if (ownMemories >= MAX_OWN_MEMORIES || typeof FinalizationRegistry === 'undefined') return undefined;
  const instance = load(bytes);
  if (instance === undefined) return undefined;
  freed ??= new FinalizationRegistry(() => ownMemories--);
  freed.register(instance.buffer, undefined);
  ownMemories++;
  return instance;
}

/** What to throw for an `error` out of a kernel, which stops only if forged tables lead it out of its memory. */
export function kernelFault(error: unknown): unknown {
  const trapped = typeof WebAssembly === 'object' && error instanceof WebAssembly.RuntimeError;
  return trapped ? damaged('a table points outside itself') : error;
}
