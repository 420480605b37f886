import { KernelModule, SCRATCH_BYTES } from '@refrain/core/wasm';

const ARRAYS = ['Uint8Array', 'Uint16Array', 'Uint32Array', 'Int32Array', 'Float64Array'] as const;

/** A module with no kernels, through which to ask where a memory has its scratch area. */
const EMPTY_MODULE = new KernelModule('0061736d01000000');

function liesInScratch({ buffer, byteOffset, byteLength }: ArrayBufferView): boolean {
  const scratch = EMPTY_MODULE.beside(buffer)?.scratch;
  return scratch !== undefined && byteOffset >= scratch && byteOffset + byteLength <= scratch + SCRATCH_BYTES;
}

/**
 * Runs `action`, and gives its result with the bytes of the largest typed array that it made with `new`.
 *
 * A view counts too, since that is how a table or a workspace gets its room in WebAssembly memory. A view of a scratch
 * area does not: that has a fixed size, and all structures in the memory share it.
 */
export function largestAllocation<T>(action: () => T): { result: T; bytes: number } {
  const originals = Object.fromEntries(ARRAYS.map((name) => [name, globalThis[name]]));
  let bytes = 0;
  const watcher: ProxyHandler<(typeof originals)[string]> = {
    construct(Type, parameters) {
      const array: ArrayBufferView = Reflect.construct(Type, parameters);
      if (array.byteLength > bytes && !liesInScratch(array)) bytes = array.byteLength;
      return array;
    },
  };
  Object.assign(globalThis, Object.fromEntries(ARRAYS.map((name) => [name, new Proxy(originals[name], watcher)])));
  try {
    const result = action();
    return { result, bytes };
  } finally {
    Object.assign(globalThis, originals);
  }
}
