import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { formatBytes, formatDuration, formatNumber } from '@refrain/collection/report';
import { beforeAll, expect, it } from 'vitest';
import manifest from '../package.json';
import { Sandbox } from './sandbox.js';

const box = new Sandbox({ 'g.fa': `>a\n${'GATTACA'.repeat(150_000)}\n` });

beforeAll(() => {
  box.build('g.fa -o g');
});

it.each([
  '',
  'build',
  'add',
  'merge',
  'count',
  'locate',
  'extract',
  'list',
  'stats',
  'verify',
  'analyze',
  'bwt',
  'lz77',
  'restore',
])('has an example in "%s --help"', (name) => {
  expect(box.out(`${name} --help`.trim())).toMatch(new RegExp(`Examples?:\n  refrain ${name}`));
});

it('prints its version, and its usage if it is given nothing', () => {
  expect(box.out('--version')).toBe(`${manifest.version}\n`);
  expect(box.run([])).toMatchObject({ status: 2, out: '', err: expect.stringContaining('Usage: refrain') });
});

it.each([
  ['cont g A', /Did you mean count/],
  ['build g.fa', /--output/],
  ['build g.fa -o -', /name of a file/],
  ['build g.fa -o x --format genbank', /--format.*fasta/],
  ['count g', /give a pattern/],
  ['count g A ', /must not be empty/],
  ['count g -f - -f -', /only once/],
  ['locate g A --limit 1.5', /--limit.*whole number.*\nSee "refrain locate --help"/],
  ['list g more', /too many arguments/],
])('exits with 2 for "%s"', (args, message) => {
  box.refuses(args, 2, message);
});

it.each(['locate g A', 'extract g'])('ends "%s" quietly when its reader goes', async (args) => {
  const child = box.start(args);
  const ended = Promise.all([once(child, 'close'), text(child.stderr)]);
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  expect(await ended).toEqual([[0, null], '']);
});

it.runIf(fs.existsSync('/dev/full'))('exits with 1 when its output cannot be written', () => {
  const stdout = fs.openSync('/dev/full', 'w');
  const result = box.run('list g', { stdout });
  fs.closeSync(stdout);
  expect(result).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^refrain: cannot write to standard output.*\n$/),
  });
});

it('writes figures for people', () => {
  expect([999, 1000, 2 ** 53 - 1].map(formatNumber)).toEqual(['999', '1,000', '9,007,199,254,740,991']);
  expect([1023, 1536, 2 ** 30].map(formatBytes)).toEqual(['1023 B', '1.5 KiB', '1.0 GiB']);
  expect([0.24, 59.6, 3725].map(formatDuration)).toEqual(['0.2 s', '1 min 0 s', '1 h 2 min']);
});
