import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const PACKAGES = new URL('../../../packages/', import.meta.url);

/** A line that states its value: `bits.rank1(5); // 2`, with words after a comma or a colon allowed. */
const CLAIM = /^(\S.*); \/\/ (-?[\d.]+n?|true|false|undefined|'[^']*'|(?:\w+ )?\[.*\]|\{.*\})(?:[,:] .*)?$/gm;

const PRELUDE = String.raw`
  const { strictEqual } = await import('node:assert');
  const { inspect } = await import('node:util');
  const plainly = (text) => text.replace(/\(\d+\)|\s/g, '');
  const claim = (value, stated) => strictEqual(plainly(inspect(value, { depth: null })), plainly(stated));
`;

/** Blocks marked `js` run; those that need files of the reader's own are marked `ts`. */
const examples = readdirSync(PACKAGES).flatMap((name) => {
  const readme = readFileSync(new URL(`${name}/README.md`, PACKAGES), 'utf8');
  return Array.from(readme.matchAll(/^```js\n(.*?)^```/gms), ([, code], i) => [name, i + 1, code]);
});

test.each(examples)('the README of %s tells the truth in example %i', (name, _, code) => {
  const checked = code.replace(CLAIM, (_, expression, stated) => `claim(${expression}, ${JSON.stringify(stated)});`);
  expect(checked).toContain('claim(');
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: new URL(name, PACKAGES),
    input: PRELUDE + checked,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
