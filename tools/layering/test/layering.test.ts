import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findFaults } from '../src/rules.js';
import { readWorkspace } from '../src/workspace.js';

const publishConfig = { access: 'public' };

function manifest(name: string, ...needs: string[]) {
  const dependencies = Object.fromEntries(needs.map((need) => [need, 'workspace:^']));
  return JSON.stringify({ name: `@refrain/${name}`, exports: { '.': '' }, publishConfig, dependencies });
}

function changed(text: string, fields: object) {
  return JSON.stringify({ ...JSON.parse(text), ...fields });
}

const SOUND = {
  'package.json': JSON.stringify({ name: 'root', devDependencies: { vitest: '*' } }),
  'packages/core/package.json': manifest('core'),
  'packages/core/src/index.ts': "export * from './a/b.js'; // import 'commented-out'",
  'packages/core/test/a.test.ts': "import 'vitest'; import 'node:fs'; import '../src/index.js';",
  'packages/collection/package.json': manifest('collection', '@refrain/core', 'piscina'),
  'packages/collection/src/index.ts': "import type { Bits } from '@refrain/core';",
  'packages/collection/src/node/index.ts': "import 'node:fs'; import 'piscina'; import '../index.js';",
};

function faultsWith(changes: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'layering-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries({ ...SOUND, ...changes })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return findFaults(readWorkspace(root));
}

test('a sound workspace has no faults', () => {
  expect(faultsWith({})).toEqual([]);
});

test.each([
  ['packages/core/src/x.ts', "export * from '@refrain/collection';", 'is not declared'],
  ['packages/core/src/deep/x.ts', "await import('@refrain/collection');", 'is not declared'],
  ['packages/core/test/x.test.ts', "import 'left-pad';", 'is not declared'],
  ['packages/collection/src/node/x.ts', "import 'vitest';", 'is not declared'],
  ['packages/collection/src/x.ts', "import '@refrain/core/src/a/b.js';", 'is not among the exports'],
  ['packages/collection/src/x.ts', "import '../../core/src/index.js';", 'lies outside its package'],
  ['packages/collection/test/x.ts', "import '../../core/src/index.js';", 'lies outside its package'],
  ['packages/collection/src/x.ts', "import './node/index.js';", 'needs Node'],
  ['packages/collection/src/x.ts', "import 'node:fs';", 'must run anywhere'],
  ['packages/collection/src/x.ts', "import 'piscina';", 'must run anywhere'],
  ['packages/core/package.json', manifest('core', 'left-pad'), 'the source does not import it'],
  ['packages/collection/src/x.ts', "import type { X } from '@refrain/core/internal';", 'is internal'],
  ['packages/collection/test/x.ts', "import '@refrain/core/internal/deep';", 'is internal'],
  [
    'packages/core/package.json',
    changed(manifest('core'), { exports: { '.': '', './internal': '' } }),
    'must be public',
  ],
  ['packages/core/package.json', changed(manifest('core'), { publishConfig: {} }), 'access must be public'],
  [
    'packages/collection/package.json',
    changed(manifest('collection'), { dependencies: { '@refrain/core': 'workspace:*', piscina: '*' } }),
    'must have the range workspace:^',
  ],
  ['packages/extra/package.json', manifest('extra'), 'has no layer'],
])('%s with %s %s', (path, text, fault) => {
  const faults = faultsWith({ [path]: text });
  expect(faults).toEqual([expect.stringContaining(fault)]);
  expect(faults[0]).toContain(`${path}: `);
});

test('only the command, which bundles the layers, may have them as development dependencies', () => {
  const importer = (name: string, dependencies = {}) => ({
    [`packages/${name}/package.json`]: JSON.stringify({
      name: `@refrain/${name}`,
      publishConfig,
      dependencies,
      devDependencies: { '@refrain/core': '*' },
    }),
    [`packages/${name}/src/main.ts`]: "import '@refrain/core';",
  });
  expect(faultsWith(importer('cli', { piscina: '*' }))).toEqual([]);
  expect(faultsWith(importer('wavelet'))).toEqual([expect.stringContaining('is not declared')]);
});

test('an upward dependency is reported, and so is the cycle that it closes', () => {
  const faults = faultsWith({
    'packages/core/package.json': manifest('core', '@refrain/collection'),
    'packages/core/src/x.ts': "import '@refrain/collection';",
  });
  expect(faults).toEqual([
    'packages/core/package.json: @refrain/collection is not a layer below @refrain/core',
    'a cycle: @refrain/collection → @refrain/core → @refrain/collection',
  ]);
});

test('an entry point that is not published serves tests, but no published source', () => {
  const exports = { '.': '', './fixtures': '' };
  const core = changed(manifest('core'), { exports, publishConfig: { ...publishConfig, exports: { '.': '' } } });
  const importedBy = (path) =>
    faultsWith({ 'packages/core/package.json': core, [path]: "import '@refrain/core/fixtures';" });
  expect(importedBy('packages/collection/test/x.ts')).toEqual([]);
  expect(importedBy('packages/collection/src/x.ts')).toEqual([expect.stringContaining('is not published')]);
});

test.each([
  "import { x } from '../index.js';",
  "import type { X } from '../index.js';",
  "export type { X } from '../index.js';",
  "type X = import('../index.js').X;",
])('an import circle through %s is reported', (text) => {
  expect(faultsWith({ 'packages/core/src/a/b.ts': text })).toEqual([
    'packages/core: an import circle: src/a/b.ts → src/index.ts → src/a/b.ts',
  ]);
});

test('two ways to one file are no circle', () => {
  const files = { 'a/b': "import './c.js'; import './d.js';", 'a/c': "import './d.js';", 'a/d': '' };
  const paths = Object.entries(files).map(([name, text]) => [`packages/core/src/${name}.ts`, text]);
  expect(faultsWith(Object.fromEntries(paths))).toEqual([]);
});
