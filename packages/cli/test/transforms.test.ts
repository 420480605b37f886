import { allBytes } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { rows, Sandbox } from './sandbox.js';

const BYTES = Buffer.from(allBytes(3, 1));
const box = new Sandbox({
  zip: 'zzzzzipzip',
  empty: '',
  bytes: BYTES,
  'b.bwt': 'annb$aa',
  many: 'AC$$',
  text: 'banana$',
});

it('analyzes a file for programs and for people', () => {
  expect(JSON.parse(box.out('analyze - --json', { input: 'zzzzzipzip' }))).toEqual({
    length: 10,
    alphabet: 3,
    runs: 6,
    lz77Phrases: 5,
    longestRepeat: 4,
    longestRepeatPosition: 0,
    distinctSubstrings: '39',
    predictedBytes: {
      compact: expect.any(Number),
      balanced: expect.any(Number),
      fast: expect.any(Number),
      small: expect.any(Number),
    },
  });
  expect(box.out('analyze zip')).toMatch(
    /LZ77 phrases +5 \(one for every 2\.0 bytes\)\n.*balanced index +about [\d.]+ KiB.*small index +about [\d.]+ KiB/s,
  );
  expect(box.out('analyze empty')).toMatch(/^length +0\nalphabet +0\nruns +1\nLZ77 phrases +0\nlongest repeat +0\n/);
});

it.each(['bwt', 'lz77'])('restores every byte from %s, through a file and through pipes', (name) => {
  expect(box.run(`${name} bytes -o ${name}`)).toMatchObject({
    status: 0,
    out: '',
    err: expect.stringMatching(/^Wrote /),
  });
  expect(box.run(`${name} - -o -`, { input: BYTES }).bytes).toEqual(box.read(name));
  expect(box.run('restore - -o -', { input: box.read(name) }).bytes).toEqual(BYTES);
});

it('reads, writes and indexes raw BWTs', () => {
  expect(box.out('bwt - --sentinel 0x24 -o -', { input: 'banana' })).toBe('annb$aa');
  expect(box.out('restore b.bwt --sentinel 36 -o -')).toBe('banana');
  box.build('b.bwt --sentinel $ -o b');
  expect(box.out('count b ana')).toBe(rows('ana 2'));
});

it.each([
  ['bwt zip -o empty', 1, /empty already exists\nPass --force/],
  ['lz77 zip -o zip --force', 1, /never overwritten\nGive the output/],
  ['bwt zip --sentinel z -o x', 1, /zip: the text holds byte 122 \(z\).*lacks 0\n.*--sentinel/],
  ['bwt zip --sentinel 256 -o x', 2, /0 to 255/],
  ['restore b.bwt -o x', 1, /b\.bwt: .*\n.*pass --sentinel/],
  ['restore b.bwt --sentinel 0 -o x', 1, /b\.bwt: the sentinel, byte 0, does not occur/],
  ['build many --sentinel $ -o x', 1, /many: .*offsets 2 and 3/],
  ['build text --sentinel $ -o x', 1, /text: .*not the BWT of any text\nCheck/],
  ['analyze bytes --memory-limit 1M', 1, /memory limit of 1 MiB/],
  ['analyze .', 1, /it is a folder/],
])('refuses "%s"', (args, status, message) => {
  box.refuses(args, status, message);
  expect(box.names()).not.toContain('x');
});
