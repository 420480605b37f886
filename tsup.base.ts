import type { Options } from 'tsup';

/** Bundling turns a top-level `const` into a `var`, which V8 loads and checks at each use. This turns it back. */
export const KEEP_CONSTANTS: NonNullable<Options['plugins']>[number] = {
  name: 'keep-constants',
  renderChunk: (code) => ({
    code: code.replace(/(?<=^|[;}])var (?=[A-Z][A-Z\d_]* ?=|\w+ ?= ?(class\b|\([\w, ]*\) ?=>))/gm, 'const '),
  }),
};

/**
 * Splitting leaves an `import "./chunk.js"` where an entry point uses nothing of a chunk. No chunk has side effects, so
 * a user's bundler would drop that import, with a warning.
 */
const DROP_BARE_IMPORTS: NonNullable<Options['plugins']>[number] = {
  name: 'drop-bare-imports',
  renderChunk: (code) => ({ code: code.replace(/^import "[./]+\/chunk-\w+\.js";\n/gm, '') }),
};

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
    plugins: [KEEP_CONSTANTS, DROP_BARE_IMPORTS],
    splitting: entry.length > 1,
    // The layers below are built by now, and their declarations are quicker to read than their source.
    dts: { compilerOptions: { customConditions: [] } },
  };
}
