import { gzipSync } from 'node:zlib';
import { randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { AS_TERMINAL, atFlush, FASTA, rows, Sandbox } from './sandbox.js';

const box = new Sandbox({
  'g.fa': FASTA,
  'r.fq': '@r\nACGT\n+\nIIII\n@r\nAC\n+\nII\n',
  'bad.fq': '@r\nACGT\n+\nIIIII\n',
  'cut.fa.gz': gzipSync(FASTA).subarray(0, -10),
  'notes.txt': 'Some words.',
  'latin.txt': Buffer.from('caf\xe9', 'latin1'),
  'data.xz': Buffer.from('fd377a585a0000', 'hex'),
});

it('closes with a summary, and shows no progress in a pipe', () => {
  const summary = /^Built a from fasta: 2 documents, length 22, \d+ runs, size [\d.]+ KiB, in [\d.]+ s\.\n$/;
  expect(box.build('g.fa -o a --preset balanced')).toMatch(summary);
});

it('names the preset that it has chosen, and the flag for the other', () => {
  expect(box.build('g.fa -o chosen')).toMatch(/ s\. The preset is balanced; --preset small is smaller, .*\.\n$/);
  const said = box.build('- --format bytes -o noise', { input: randomText(600_000, 256, 1) });
  expect(said).toMatch(/ s\. The preset is small; --preset balanced is larger, .*\.\n$/);
  const presets = ['chosen', 'noise'].map((name) => JSON.parse(box.out(`stats ${name} --json`)).preset);
  expect(presets).toEqual(['balanced', 'small']);
});

it('makes the same file from gzip on standard input', () => {
  box.build('g.fa -o b1 --preset compact');
  box.build('- -o b2 --preset compact', { input: gzipSync(FASTA) });
  expect(box.read('b2')).toEqual(box.read('b1'));
  expect(JSON.parse(box.out('stats b2 --json')).preset).toBe('compact');
});

it('tells of qualities, repeated names and text that is not UTF-8', () => {
  expect(box.build('r.fq -o c')).toMatch(
    /^refrain: note: .*r~2\nBuilt c from fastq: .* qualities are not stored\. The preset .*\n$/,
  );
  expect(box.build('latin.txt notes.txt -o d')).toMatch(/^refrain: note: latin\.txt is not valid UTF-8/);
  expect(box.out('list d')).toBe(rows('latin.txt 4', 'notes.txt 11'));
});

it('draws a bar on a terminal, and wipes it before the summary', () => {
  const said = box.build('g.fa -o e', { preload: AS_TERMINAL });
  expect(said).toMatch(/reading \[=+\] 100%.*saving \[/s);
  expect(said).toContain('\x1b[2KBuilt e from fasta');
});

it('leaves the old index, and nothing new, when it fails', () => {
  box.write('old', 'the old index');
  const before = box.names();
  box.refuses('build g.fa -o old', 1, /old already exists\n.*--force/);
  box.refuses('build g.fa cut.fa.gz -o old --force', 1, /cut\.fa\.gz: .*cut short/);
  box.refuses('build bad.fq -o old --force', 1, /bad\.fq:4: .*\n.*--format/);
  box.refuses('build g.fa notes.txt -o new', 1, /notes\.txt is text, but g\.fa is fasta.*\n.*--format/);
  box.refuses('build data.xz -o new', 1, /data\.xz: the xz data is cut short/);
  box.refuses('build missing.fa -o new', 1, /missing\.fa: no such file/);
  box.refuses('build - - -o new', 1, /standard input twice/);
  box.refuses('build g.fa -o g.fa --force', 1, /g\.fa is an input/);
  expect([box.names(), String(box.read('old')), String(box.read('g.fa'))]).toEqual([before, 'the old index', FASTA]);
});

it.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('leaves the old index when %s comes as it saves', (signal) => {
  box.write('old', 'the old index');
  const before = box.names();
  const preload = atFlush(`process.kill(process.pid, '${signal}'); await new Promise((go) => setTimeout(go, 60000));`);
  expect(box.run('build g.fa -o old --force', { preload }).signal).toBe(signal);
  expect(String(box.read('old'))).toBe('the old index');
  expect(box.names()).toHaveLength(before.length + (signal === 'SIGKILL' ? 1 : 0));
  box.build('g.fa -o old --force');
  expect(box.names()).toEqual(before);
});

it('leaves nothing when the disk is full', () => {
  const before = box.names();
  const preload = atFlush(`throw Object.assign(new Error('full'), { code: 'ENOSPC', errno: -28 });`);
  const result = box.run('build g.fa -o new', { preload });
  expect(result).toMatchObject({ status: 1, err: 'refrain: cannot write new: the disk is full\n' });
  expect(box.names()).toEqual(before);
});
