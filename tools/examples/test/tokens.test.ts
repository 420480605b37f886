import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { lodashReleases } from '../src/lodash.js';
import { NGramModel } from '../src/tokens/next-tokens.js';

test('the model counts each token that follows an n-gram', () => {
  const [a, b, c] = [2 ** 32 - 1, 0, 123_456_789];
  const model = new NGramModel(Uint32Array.of(a, b, c, a, b, a, a, b, c, a, b));
  expect(model.next(Uint32Array.of(a, b))).toEqual([
    { token: c, count: 2 },
    { token: a, count: 1 },
  ]);
  expect(model.next(Uint32Array.of(b, b))).toEqual([]);
  expect(model.next(Uint32Array.of(7))).toEqual([]);
});

test('the example prints the count that a scan of the releases finds', () => {
  const example = fileURLToPath(new URL('../dist/tokens.js', import.meta.url));
  const output = execFileSync(process.execPath, [example, 'typeof value =='], { encoding: 'utf8' });
  const found = lodashReleases().flatMap(({ text }) => String(text).match(/typeof\s+value\s*==\s*'function'/g) ?? []);
  expect(found.length).toBeGreaterThan(0);
  expect(output).toContain(` ${found.length}  'function'\n`);
});
