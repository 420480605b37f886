import type { Options } from 'tsup';

/** A program that Node runs: ESM alone. */
export function program(...entry: string[]): Options {
  return { entry, format: ['esm'], target: 'node20', clean: true, removeNodeProtocol: false };
}

/** A published library: ESM and CommonJS with types. Its entry points share one copy of each class. */
export function library(...entry: string[]): Options {
  return {
    ...program(...entry),
    format: ['esm', 'cjs'],
    target: 'es2022',
    splitting: entry.length > 1,
    // The layers below are built by now, and their declarations are quicker to read than their source.
    dts: { compilerOptions: { customConditions: [] } },
  };
}
