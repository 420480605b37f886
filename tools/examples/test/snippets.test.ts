import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { randomText, upTo } from '@refrain/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile } from './snippets/compile.js';
import { folderFor } from './snippets/files.js';
import { docExamples, entryPoints, fencedBlocks, ROOT, read } from './snippets/find.js';

const scratch = mkdtempSync(join(tmpdir(), 'snippets-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const TEXTS = upTo(20).map((seed) =>
  Array.from(randomText(5 * seed, 3, seed), (symbol) => 'ab\n'[symbol % 3]).join(''),
);

/** Follows the custom index of docs/combining.md, and compares it with a scan of each line. */
const SCAN = `
  import { deepStrictEqual } from 'node:assert';
  for (const text of ${JSON.stringify(TEXTS)}) {
    for (const pattern of ['a', 'ab', 'aa', 'bab', 'c']) {
      const countIn = (line) => [...line].filter((_, start) => line.startsWith(pattern, start)).length;
      const all = text.split('\\n').map((line, number) => [number, countIn(line)]);
      const expected = all.filter(([, count]) => count > 0).sort((one, other) => other[1] - one[1]).slice(0, 3);
      const found = TopLines.from(text).top(pattern, 3);
      deepStrictEqual(Array.from(found.lines, (line, i) => [line, found.counts[i]]), expected);
    }
  }
`;

describe('code', () => {
  const BLOCKS = fencedBlocks(['js', 'ts']).map((block) => ({ ...block, needsImports: true }));
  const worked = BLOCKS.find(({ code }) => code.includes('class TopLines'));
  const TRUE = [...BLOCKS, ...docExamples(), { ...worked, place: 'TopLines beside a scan', code: worked.code + SCAN }];
  const FALSE = [
    { code: "suffixArray('ab'); // Uint32Array [1, 0]", fault: 'but the value is' },
    { code: "const text = RIndex.from('a b').extract(0, 3); // the bytes of 'ab'", fault: 'but the value is' },
    { code: 'for (const one of []) {\n  one; // 1\n}', fault: 'never reaches' },
    { code: "import { RIndex } from '@refrain/core';", fault: 'does not export' },
    { code: "RIndex.from('');", needsImports: true, fault: 'is not defined' },
  ];
  const faults = new Map();

  beforeAll(() => {
    const all = [...TRUE, ...FALSE];
    const examples = all.map(({ code, needsImports }) => ({
      ...compile(code),
      folder: folderFor(code, scratch),
      needsImports,
    }));
    const input = JSON.stringify({ entryPoints: entryPoints(), examples });
    const runner = fileURLToPath(new URL('snippets/run.js', import.meta.url));
    const found = JSON.parse(execFileSync(process.execPath, [runner], { input, encoding: 'utf8' }));
    for (const [i, example] of all.entries()) faults.set(example, found[i]);
  }, 120_000);

  test.each(TRUE.map((one) => [one.place, one]))('%s runs, and has the values that it states', (_, example) => {
    expect(example.code.trim()).not.toBe('');
    expect(faults.get(example)).toBeNull();
  });

  test.each(FALSE)('$code would be found out', (example) => {
    expect(faults.get(example)).toContain(example.fault);
  });

  test('a value that cannot be read is not passed over', () => {
    expect(() => compile('set.successor(31); // −1')).toThrow('not a value');
  });
});

// A test cannot install or test the project. `pnpm check:install git` runs the block that starts with `npm install`.
const SHELL = fencedBlocks(['sh']).filter(({ code }) => !code.startsWith('npm install git+'));
const FOR_CI = SHELL.filter(({ code }) => code.startsWith('npx '));
const COMMANDS = SHELL.filter((block) => !FOR_CI.includes(block));

test.each(FOR_CI)('.ci/run holds the command at $place', ({ code }) => {
  expect(read('.ci/run')).toContain(code);
});

test.each(COMMANDS)('the commands at $place run, and print what their comments say', ({ code }) => {
  const lines = code.split('\n');
  const script = `shopt -s expand_aliases\nalias refrain='"$NODE" "$CLI"'\n${code.replace(/^alias .*/m, '')}`;
  const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
    cwd: folderFor(code, scratch),
    env: { ...process.env, NODE: process.execPath, CLI: join(ROOT, 'packages/cli/dist/main.js') },
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  const stated = lines.filter((line) => line.startsWith('# ')).map((line) => line.slice(2).replace(/ {2,}/g, '\t'));
  if (stated.length > 0) expect(stdout.trimEnd().split('\n')).toEqual(stated);
  else expect(stdout).not.toBe('');
});
