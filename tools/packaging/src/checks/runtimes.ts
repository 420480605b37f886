import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryCommand } from '../command.js';
import { tryLibraries } from '../consumer.js';
import { run, step } from '../shell.js';
import { restrictWasm, WASM_MODES } from '../smoke/wasm.js';
import { projectWithAll } from '../tarballs.js';
import { entriesOf, readPackages, SCOPE } from '../workspace.js';

interface Runtime {
  /** Its package on npm. */
  readonly release: string;
  /** The arguments that make it print an expression. */
  readonly print: readonly string[];
  /** Those that make it run a file. */
  readonly run: readonly string[];
}

const NODES = ['node@20.20.2', 'node@22.23.3', 'node@24.21.0'];
const RUNTIMES: readonly Runtime[] = [
  ...NODES.map((release) => ({ release, print: ['-p'], run: [] })),
  { release: 'deno@2.9.6', print: ['eval', '-p'], run: ['run', '--allow-all'] },
  { release: 'bun@1.5.0', print: ['-p'], run: ['--no-install'] },
];

/** The libraries work in every runtime, and what needs Node in every Node, whether or not there is WebAssembly. */
export function checkRuntimes(scratch: string): void {
  const project = projectWithAll(scratch);
  const specifiers = readPackages().flatMap((one) => entriesOf(one).map((entry) => SCOPE + entry));
  const portable = specifiers.filter((specifier) => !specifier.endsWith('/node'));
  for (const { release, print, run: flags } of RUNTIMES) {
    // npx keeps it in npm's cache.
    const program = run(scratch, ['npx', '--yes', release, ...print, 'process.execPath']).trim();
    for (const wasm of WASM_MODES) {
      step(`${release}, WebAssembly ${wasm}`, () => {
        if (!NODES.includes(release)) return tryLibraries(project, portable, { runtime: [program, ...flags], wasm });
        // Worker threads load this too.
        const preload = join(project, 'restrict.cjs');
        writeFileSync(preload, `(${restrictWasm})('${wasm}');`);
        const runtime = [program, '--require', preload];
        tryLibraries(project, specifiers, { runtime, wasm });
        tryCommand(project, { runtime, wasm });
      });
    }
  }
}
