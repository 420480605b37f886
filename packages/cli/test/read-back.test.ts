import { beforeAll, describe, expect, it } from 'vitest';
import { AS_TERMINAL, FASTA, rows, Sandbox } from './sandbox.js';

const BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => 255 - byte));
const LONG = 'ACGTt'.repeat(13);
const box = new Sandbox({ 'g.fa': `${FASTA}>b \x1b[2J\n${LONG}\n>e\n`, 'bin\n': BYTES, log: 'one\r\n\r\nthree' });

beforeAll(() => {
  box.build('g.fa -o g');
  box.build('bin\n log --format bytes -o b');
  box.build('log --format lines -o l');
});

describe('extract', () => {
  it('prints every sequence as FASTA, under its name or its whole header', () => {
    const fasta = (...headers: string[]) =>
      `>${headers[0]}\nGATTACAgatta\n>b\nTTACATGTAA\n>${headers[1]}\n${LONG.slice(0, 60)}\nACGTt\n>e\n`;
    expect(box.out('extract g')).toBe(fasta('a', 'b~2'));
    expect(box.out('extract g --headers')).toBe(fasta('a first one', 'b \x1b[2J'));
    expect(box.out('extract g --headers', { preload: AS_TERMINAL })).toBe(fasta('a first one', 'b \\x1b[2J'));
  });

  it('prints regions from 1 and inclusive', () => {
    expect(box.out('extract g a:6-9 b e')).toBe('>a:6-9\nCAga\n>b\nTTACATGTAA\n>e\n');
    expect(box.out('extract g a:6-9 --headers')).toBe('>a:6-9 first one\nCAga\n');
    const clipped = { status: 0, out: '>b:9-99\nAA\n', err: expect.stringMatching(/note: .* stops at 10/) };
    expect(box.run('extract g b:9-99')).toMatchObject(clipped);
  });

  it('takes what locate prints, escaped names too', () => {
    expect(box.out('extract g --bed -', { input: box.out('locate g ttaca') })).toBe('>a:3-7\nTTACA\n>b:1-5\nTTACA\n');
    expect(box.out('extract b --bed -', { input: box.out('locate b CBA') })).toBe('CBA');
    expect(box.out('extract g --bed -', { input: '' })).toBe('');
  });

  it('prints other documents as their bytes, and several lines as lines', () => {
    expect(box.run('extract b').bytes).toEqual(Buffer.concat([BYTES, box.read('log')]));
    expect(box.out('extract l')).toBe('one\n\nthree\n');
    expect(box.out('extract l log:3:2-3')).toBe('hr');
  });

  it('prints nothing if any region is wrong', () => {
    box.refuses('extract g a nobody', 1, /"nobody"\n.*refrain list/);
    box.refuses('extract g a a:0-3', 1, /count from 1/);
  });
});

it('lists documents and lengths', () => {
  expect(box.out('list g')).toBe(rows('a 12', 'b 10', 'b~2 65', 'e 0'));
  expect(box.out('list b --json')).toBe('{"document":"bin\\n","length":256}\n{"document":"log","length":12}\n');
});

it('gives stats for programs and for people', () => {
  const { space, runs, ...facts } = JSON.parse(box.out('stats g --json'));
  expect(facts).toEqual({ documents: 4, length: 87, bytes: box.read('g').length, preset: 'balanced', format: 'fasta' });
  expect(space.parts.map(({ name }) => name)).toContain('index');
  expect(box.out('stats g')).toMatch(new RegExp(`documents +4\nlength +87\nruns +${runs} .*in memory .*100\\.0%`, 's'));
});

it('writes stats as a page that loads nothing, and in which the name of the file stays text', () => {
  const page = box.out(['stats', box.write('in/<b a="&">\x1b.rfn', box.read('g')), '--html']);
  expect(page).toMatch(/^<!doctype html>.*default-src 'none'.*Documents<\/dt><dd><b>4<.*<\/html>\n$/s);
  expect(page).toContain('<title>&#60;b a=&#34;&#38;&#34;&#62;\\x1b.rfn</title>');
  expect(page).not.toMatch(/<b a|<script|src=|href=|url\(|@import|NaN/);
  box.refuses('stats g --html --json', 2, /--html.*--json/);
});

it('verifies a sound index, and names a damaged, cut or foreign one', () => {
  expect(box.out('verify g')).toBe('g: OK\n');
  const flipped = box.read('g');
  flipped[flipped.length - 20] ^= 1;
  box.refuses(['verify', box.write('flipped', flipped)], 1, /flipped: the data is damaged/);
  box.refuses('count flipped A', 1, /flipped: the data is damaged/);
  box.refuses(['list', box.write('cut', flipped.subarray(0, 100))], 1, /cut: the data is cut short/);
  box.refuses('stats g.fa', 1, /g\.fa: .*\n.*must be an index/);
  box.refuses(['verify', 'gone\n\x1b'], 1, /gone\\n\\x1b: no such file/);
});
