import { beforeAll, expect, it } from 'vitest';
import { AS_TERMINAL, atFlush, FASTA, rows, Sandbox } from './sandbox.js';

const box = new Sandbox({
  'g.fa': FASTA,
  'r.fq': '@a again\nacGT\n+\nIIII\n',
  'c.fa': '>c\nTTACA\n',
  'bad.fq': '@r\nACGT\n+\nIIIII\n',
  'notes.txt': 'Some words.',
});

const copy = (name: string) => box.write(name, box.read('g'));
const temporaries = () => box.names().filter((name) => name.startsWith('.refrain-'));

beforeAll(() => {
  box.build('g.fa -o g --subsampling 4');
  box.build('notes.txt -o notes');
});

it('adds and merges to the file of one build, with its subsampling', () => {
  box.build('g.fa r.fq -o whole --subsampling 4');
  box.build('r.fq -o r --preset fast');
  expect(box.run(`add ${copy('added')} -`, { input: box.read('r.fq') }).err).toMatch(
    /^refrain: note: .*a~2\nAdded to added, which now holds fasta: 3 documents, .* qualities are not stored\.\n$/,
  );
  expect(box.run('merge g r -o merged', { preload: AS_TERMINAL }).err).toMatch(
    /building tables \[.*saving \[.*Merged into merged, which holds fasta: 3 documents/s,
  );
  expect([box.read('added'), box.read('merged')]).toEqual([box.read('whole'), box.read('whole')]);
  expect(box.out('stats added')).toMatch(/preset +compact, with subsampling 4\n/);
  expect(JSON.parse(box.out('stats added --json'))).toMatchObject({ preset: 'compact', subsampling: 4 });
});

it('changes the preset of one index', () => {
  expect(box.run(`merge ${copy('one')} -o one --force --preset fast`).status).toBe(0);
  const stats = JSON.parse(box.out('stats one --json'));
  expect([stats.preset, 'subsampling' in stats]).toEqual(['fast', false]);
});

it('refuses what does not fit, and changes nothing', () => {
  const before = [box.names(), box.read('g')];
  box.refuses('add g c.fa notes.txt', 1, /notes\.txt is text, but the index is fasta.*\n.*--format/);
  box.refuses('add g c.fa bad.fq', 1, /bad\.fq:4: .*\nNothing was added/);
  box.refuses('add g c.fa --memory-limit 1M', 1, /memory limit of 1 MiB/);
  box.refuses('merge g notes -o new', 1, /notes is text, but g is fasta/);
  box.refuses('merge g c.fa -o new', 1, /c\.fa: .*\n.*refrain add/);
  box.refuses('merge g g -o g', 1, /g already exists\n.*--force/);
  box.refuses('merge g g -o new --memory-limit 1M', 1, /memory limit of 1 MiB/);
  box.refuses('merge g -o new --preset fast --subsampling 2', 2, /--subsampling needs --preset compact/);
  expect([box.names(), box.read('g')]).toEqual(before);
});

it.each(['SIGINT', 'SIGKILL'])('leaves the old index when %s comes as it saves, and can add again', (signal) => {
  const preload = atFlush(`process.kill(process.pid, '${signal}'); await new Promise((go) => setTimeout(go, 60000));`);
  expect(box.run(`add ${copy(signal)} c.fa`, { preload }).signal).toBe(signal);
  expect([box.read(signal), temporaries().length]).toEqual([box.read('g'), signal === 'SIGKILL' ? 1 : 0]);
  expect([box.run(`add ${signal} c.fa`).status, temporaries()]).toEqual([0, []]);
});

/** Runs a whole other `add` at the worst moment: the index has been found unchanged, and is about to be replaced. */
const overtakenOnce = (index: string) => `
  import { execFileSync } from 'node:child_process';
  import fs from 'node:fs';
  const { renameSync } = fs;
  let overtaken = false;
  fs.renameSync = (from, to) => {
    if (!overtaken) execFileSync(process.execPath, [process.argv[1], 'add', '${index}', 'c.fa'], { stdio: 'ignore' });
    overtaken = true;
    renameSync(from, to);
  };`;

it('starts again if another add comes between its last check and its rename', () => {
  const result = box.run(`add ${copy('raced')} r.fq`, { preload: overtakenOnce('raced') });
  expect(result).toMatchObject({ status: 0, err: expect.stringContaining('starting again') });
  expect(box.out('list raced')).toBe(rows('a 12', 'b 10', 'c 5', 'a~2 4'));
});

it('says so if it is overtaken and cannot read its input again', () => {
  const result = box.run(`add ${copy('piped')} -`, { input: '>p\nAC\n', preload: overtakenOnce('piped') });
  expect(result).toMatchObject({ status: 1, err: expect.stringMatching(/another process.*\nNothing was added/) });
  expect(box.out('list piped')).toBe(rows('a 12', 'b 10', 'c 5'));
});
