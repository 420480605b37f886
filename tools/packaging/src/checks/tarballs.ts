import { match, ok } from 'node:assert';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryCommand } from '../command.js';
import { lintTarball, tryLibraries, tryTypes } from '../consumer.js';
import { newProject, run, step } from '../shell.js';
import { projectWithAll, tarballOf } from '../tarballs.js';
import { entriesOf, isLibrary, type Package, ROOT, readManifest, readPackages, SCOPE } from '../workspace.js';

function specifiersOf(one: Package): string[] {
  return entriesOf(one).map((entry) => SCOPE + entry);
}

/** Runs the first example of the installed conformance package's README, as it is and under Vitest. */
function tryConformance(project: string): void {
  const readme = readFileSync(join(project, 'node_modules', SCOPE, 'conformance/README.md'), 'utf8');
  const example = /^```mjs\n(.*?)^```/ms.exec(readme)?.[1];
  ok(example, 'the README has no example');
  writeFileSync(join(project, 'node.mjs'), example);
  match(run(project, [process.execPath, '--test', '--test-reporter=tap', 'node.mjs']), /^# pass [1-9]\d+$/m);
  writeFileSync(join(project, 'part.test.mjs'), example.replace("'node:test'", "'vitest'"));
  run(project, ['pnpm', 'add', `vitest@${readManifest(ROOT).devDependencies?.vitest}`]);
  match(run(project, ['pnpm', 'exec', 'vitest', 'run']), /Tests +[1-9]\d+ passed/);
}

/** `import` and `require` load a copy of each package, as two versions of it would be. */
const TWO_COPIES = `
  import { deepStrictEqual, ok, throws } from 'node:assert';
  import { createRequire } from 'node:module';
  import { FormatError } from '@refrain/core';
  import { HuffmanWaveletTree } from '@refrain/wavelet';
  const require = createRequire(import.meta.url);
  const { BitVector } = require('@refrain/bitvectors');
  ok(require('@refrain/core').FormatError !== FormatError);
  throws(() => BitVector.fromBytes(new Uint8Array(100)), (error) => error instanceof FormatError);
  const bytes = HuffmanWaveletTree.from('abracadabra', { bits: BitVector }).toBytes();
  deepStrictEqual(bytes, HuffmanWaveletTree.from('abracadabra').toBytes());
  deepStrictEqual(HuffmanWaveletTree.fromBytes(bytes, { bits: BitVector }).rank(0x61, 11), 5);
`;

/** Each tarball is sound, and works where nothing but its declared dependencies can be found. */
export function checkTarballs(scratch: string): void {
  const packages = readPackages();
  const overrides = Object.fromEntries(packages.map((one) => [one.manifest.name, `file:${tarballOf(one, scratch)}`]));
  for (const one of packages) {
    const { name } = one.manifest;
    step(`${name} passes publint and are-the-types-wrong, and works alone`, () => {
      lintTarball(tarballOf(one, scratch));
      const fields = { dependencies: { [name]: overrides[name] }, pnpm: isLibrary(one) ? { overrides } : {} };
      const project = newProject(join(scratch, 'alone', one.name), fields);
      run(project, ['pnpm', 'install', '--config.hoist=false']);
      if (isLibrary(one)) tryLibraries(project, specifiersOf(one));
      else tryCommand(project);
      if (one.name === 'conformance') tryConformance(project);
      if (one.name === 'cli') ok(existsSync(join(project, 'node_modules', name, 'docs/cli.md')), 'it has no manual');
    });
  }
  step('their types compile', () => tryTypes(projectWithAll(scratch), packages.flatMap(specifiersOf)));
  step('errors and parts pass between two copies of a package', () => {
    run(projectWithAll(scratch), [process.execPath, '--input-type=module', '--eval', TWO_COPIES]);
  });
}
