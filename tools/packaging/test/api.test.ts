import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const PROGRAM = fileURLToPath(new URL('../dist/api.js', import.meta.url));

test('a change in a type that is not exported, and an entry point that comes or goes, fail until they are recorded', () => {
  const root = mkdtempSync(join(tmpdir(), 'api-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, 'packages/one');
  mkdirSync(folder, { recursive: true });
  const publish = (entries) => {
    const exports = {};
    for (const [name, type] of Object.entries(entries)) {
      exports[`./${name}`] = { import: { types: `./${name}.d.ts` } };
      const code = `interface Hidden { size: ${type} }\nexport declare function f(options: Hidden): void;\nexport {};\n`;
      writeFileSync(join(folder, `${name}.d.ts`), code);
    }
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ name: 'one', version: '1.0.0', publishConfig: { exports } }),
    );
  };
  const run = (...flags) => spawnSync(process.execPath, [PROGRAM, '--root', root, ...flags], { encoding: 'utf8' });

  publish({ kept: 'number', changed: 'number', gone: 'number' });
  expect(run('--update').status).toBe(0);
  publish({ kept: 'number', changed: 'string', added: 'number' });
  const { status, stdout, stderr } = run();
  expect(status).toBe(1);
  expect(stderr.match(/^api\/\S+/gm)).toEqual(['changed', 'added', 'gone'].map((name) => `api/one.${name}.api.md`));
  expect(stdout + stderr).toMatch(/^\+ +size: string/m);

  expect(run('--update').status).toBe(0);
  expect(readdirSync(join(root, 'api'))).toEqual(['added', 'changed', 'kept'].map((name) => `one.${name}.api.md`));
  expect(run().status).toBe(0);
});
