import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);

test('the example prints the hits that a scan of the releases finds', () => {
  const pattern = 'function safeGet(';
  const aliases = Object.keys(require('../package.json').devDependencies).filter((name) => name.startsWith('lodash-'));
  const expected = aliases.flatMap((alias) => {
    const at = readFileSync(require.resolve(`${alias}/lodash.js`)).indexOf(pattern);
    return at < 0 ? [] : [`${alias.replace('-', '@')} ${at}`];
  });
  const example = fileURLToPath(new URL('../dist/releases.js', import.meta.url));
  const output = execFileSync(process.execPath, [example, pattern], { encoding: 'utf8' });
  const hits = Array.from(output.matchAll(/^ {2}(\S+) +(\d+)/gm), ([, name, at]) => `${name} ${at}`);
  expect(hits.length).toBeGreaterThan(0);
  expect(hits.sort()).toEqual(expected.sort());
  expect(output).toContain(`occurs ${expected.length} times`);
});
