const ARRAYS = ['Uint8Array', 'Uint16Array', 'Uint32Array', 'Int32Array', 'Float64Array'] as const;

/** Runs `action`, and gives its result with the bytes of the largest typed array that it made with `new`. */
export function largestAllocation<T>(action: () => T): { result: T; bytes: number } {
  const originals = Object.fromEntries(ARRAYS.map((name) => [name, globalThis[name]]));
  let bytes = 0;
  const watcher: ProxyHandler<(typeof originals)[string]> = {
    construct(Type, parameters) {
      const array: ArrayBufferView = Reflect.construct(Type, parameters);
      bytes = Math.max(bytes, array.byteLength);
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
