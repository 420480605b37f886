import { spawnSync } from 'node:child_process';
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
  /** Its package on conda-forge, if the one on npm is not from its makers. */
  readonly conda?: string;
  /** The arguments that make it print an expression. */
  readonly print: readonly string[];
  /** Those that make it run a file. */
  readonly run: readonly string[];
}

const NODES: readonly Runtime[] = ['20.20.2', '22.22.3', '24.16.0'].map((version) => {
  return { release: `node@${version}`, conda: `nodejs=${version}`, print: ['-p'], run: [] };
});
const RUNTIMES: readonly Runtime[] = [
  ...NODES,
  { release: 'deno@2.9.6', print: ['eval', '-p'], run: ['run', '--allow-all'] },
  { release: 'bun@1.5.0', print: ['-p'], run: ['--no-install'] },
];

const hasMicromamba = (): boolean => spawnSync('micromamba', ['--version']).status === 0;

/** Gives the path of the program. Both installers keep what they fetch in a cache. */
function install(scratch: string, { release, conda, print }: Runtime): string {
  if (conda === undefined || !hasMicromamba()) {
    return run(scratch, ['npx', '--yes', release, ...print, 'process.execPath']).trim();
  }
  const prefix = join(scratch, release);
  run(scratch, [
    'micromamba',
    'create',
    '--yes',
    '--prefix',
    prefix,
    '--override-channels',
    '-c',
    'conda-forge',
    conda,
  ]);
  return join(prefix, 'bin', 'node');
}

/** The libraries work in every runtime, and what needs Node in every Node, whether or not there is WebAssembly. */
export function checkRuntimes(scratch: string): void {
  const project = projectWithAll(scratch);
  const specifiers = readPackages().flatMap((one) => entriesOf(one).map((entry) => SCOPE + entry));
  const portable = specifiers.filter((specifier) => !specifier.endsWith('/node'));
  for (const one of RUNTIMES) {
    const { release, run: flags } = one;
    const program = install(scratch, one);
    for (const wasm of WASM_MODES) {
      step(`${release}, WebAssembly ${wasm}`, () => {
        if (!NODES.includes(one)) return tryLibraries(project, portable, { runtime: [program, ...flags], wasm });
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
