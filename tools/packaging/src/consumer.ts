// What a user does with an installed package.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tool } from './shell.js';
import type { Wasm } from './smoke/wasm.js';
import { ROOT } from './workspace.js';

export interface Trial {
  /** The command that runs a module. */
  readonly runtime?: readonly string[];
  readonly wasm?: Wasm;
}

/** Runs the smoke test of each specifier in `project`, by `import` and by `require`. */
export function tryLibraries(project: string, specifiers: readonly string[], trial: Trial = {}): void {
  const { runtime = [process.execPath], wasm = 'allowed' } = trial;
  copyFileSync(join(ROOT, 'tools/packaging/dist/smoke/main.js'), join(project, 'smoke.mjs'));
  for (const loader of ['import', 'require']) {
    const output = run(project, [...runtime, 'smoke.mjs', loader, wasm, ...specifiers]);
    if (output !== `${specifiers.length} passed\n`) throw new Error(`the smoke test ended early:\n${output}`);
  }
}

/** Compiles an ES module and a CommonJS one that import the specifiers, and checks the declarations that they reach. */
export function tryTypes(project: string, specifiers: readonly string[]): void {
  const imports = specifiers.map((specifier, i) => `export * as entry${i} from '${specifier}';\n`).join('');
  const files = ['types.mts', 'types.cts'];
  for (const file of files) writeFileSync(join(project, file), imports);
  const compilerOptions = { strict: true, noEmit: true, module: 'node16', types: [] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  run(project, [tool('tsc')]);
}

/** Runs publint and are-the-types-wrong. The second must be told of entry points that a pattern exports. */
export function lintTarball(tarball: string, entryPoints: readonly string[] = []): void {
  run(ROOT, [tool('publint'), 'run', tarball, '--strict']);
  const named = entryPoints.length > 0 ? ['--entrypoints', ...entryPoints] : [];
  run(ROOT, [tool('attw'), tarball, '--no-definitely-typed', ...named]);
}
