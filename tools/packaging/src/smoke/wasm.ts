export const WASM_MODES = ['allowed', 'forbidden', 'absent'] as const;
export type Wasm = (typeof WASM_MODES)[number];

/**
 * Takes WebAssembly away, or makes compiling throw as it does under a content security policy. It uses nothing from
 * outside itself, so that its source can be preloaded.
 */
export function restrictWasm(mode: Wasm): void {
  if (mode === 'absent') Reflect.deleteProperty(globalThis, 'WebAssembly');
  if (mode !== 'forbidden') return;
  const refuse = () => {
    throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
  };
  const reject = async () => refuse();
  Object.assign(WebAssembly, {
    Module: new Proxy(WebAssembly.Module, { construct: refuse }),
    compile: reject,
    compileStreaming: reject,
    instantiate: reject,
    instantiateStreaming: reject,
  });
}

/** Gives a function that tells how often code has tried to compile a module since. */
export function countCompilations(): () => number {
  let count = 0;
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(target, args) {
      count++;
      return Reflect.construct(target, args);
    },
  });
  return () => count;
}
