import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { failure, mutatedCopies, raw, shown } from '@refrain/testkit';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { Collection } from '../src/index.js';
import { type BuildOptions, buildCollection, openCollection, readInput, saveCollection } from '../src/node/index.js';
import { contents } from './support.js';

const FASTA = '>a\nGATTACA\n>b\nTTACAT\n';
const one = (text: string) => Collection.from([{ name: 'a', text }]);

let folder: string;
const at = (name: string) => join(folder, name);
const listing = () => fs.readdirSync(folder).sort();

function write(name: string, data: string | Uint8Array): string {
  fs.mkdirSync(dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), data);
  return at(name);
}

async function build(inputs: string[], options: BuildOptions = {}) {
  const notices: string[] = [];
  const collection = await buildCollection(inputs.map(at), { ...options, onNotice: ({ code }) => notices.push(code) });
  return { names: contents(collection).map(([name]) => name.replace(`${folder}/`, '')), notices };
}

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

describe('gzip', () => {
  async function unpacked(data: Uint8Array): Promise<string> {
    let text = '';
    for await (const chunk of readInput(write('data', data))) text += shown(chunk);
    return text;
  }

  /** A member as bgzip writes it: its length less one stands in an extra field. */
  function bgzfMember(text: string): Buffer {
    const header = raw('\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\0\0');
    const member = Buffer.concat([header, deflateRawSync(text), gzipSync(text).subarray(-8)]);
    member.writeUInt16LE(member.length - 1, 16);
    return member;
  }

  it('is recognised by content, with any members and padding', async () => {
    const members = [gzipSync('one'), gzipSync(''), gzipSync('two')];
    expect(await unpacked(Buffer.concat([...members, Buffer.alloc(300_000)]))).toBe('onetwo');
    expect(await unpacked(raw('plain'))).toBe('plain');
  });

  it('may be longer than any buffer', async () => {
    const text = mutatedCopies(1000, 700, 0.1, 1);
    expect((await unpacked(gzipSync(text, { level: 0 }))) === shown(text)).toBe(true);
  });

  it('is refused wherever it is cut', async () => {
    const whole = gzipSync(FASTA);
    for (let length = 2; length < whole.length; length++) {
      await expect(unpacked(whole.subarray(0, length))).rejects.toMatchObject(failure('BAD_GZIP', /data: .*cut short/));
    }
  });

  it('is refused if it is damaged, or followed by anything', async () => {
    const whole = gzipSync(FASTA);
    const damaged = whole.map((byte, i) => (i === whole.length - 6 ? byte ^ 1 : byte));
    for (const data of [damaged, ...['>c\nAC\n', '\0\0>c', '\x1f'].map((more) => Buffer.concat([whole, raw(more)]))]) {
      await expect(unpacked(data)).rejects.toMatchObject(failure('BAD_GZIP'));
    }
  });

  it('is refused if bgzip wrote it and it is cut between two members', async () => {
    const members = ['one', 'two', ''].map(bgzfMember);
    expect(await unpacked(Buffer.concat(members))).toBe('onetwo');
    await expect(unpacked(Buffer.concat(members.slice(0, 2)))).rejects.toMatchObject(
      failure('BAD_GZIP', /closing block/),
    );
  });

  it('is unpacked for every format but bytes', async () => {
    const path = write('g.fa.gz', gzipSync(FASTA));
    expect((await buildCollection([path])).count('ttaca')).toBe(2);
    expect(shown((await buildCollection([path], { format: 'bytes' })).extract(0))).toBe(shown(gzipSync(FASTA)));
  });
});

describe('folders', () => {
  it('are read recursively, sorted and without .git, and arguments in their order', async () => {
    for (const name of ['d/v2/f', 'd/v10/f', 'd/B', 'd/.hidden', 'd/.git/HEAD', 'd/v2/.git', 'z']) write(name, 'x');
    expect(await build(['z', 'd/'])).toEqual({ names: ['z', 'd/.hidden', 'd/B', 'd/v10/f', 'd/v2/f'], notices: [] });
  });

  it('have their links followed, but for loops and broken ones', async () => {
    write('d/f', 'x');
    write('e/g', 'x');
    for (const [name, target] of Object.entries({ broken: 'nowhere', loop: '..', other: '../e', self: 'self' })) {
      fs.symlinkSync(target, at(`d/${name}`));
    }
    expect(await build(['d'])).toEqual({ names: ['d/f', 'd/other/g'], notices: Array(3).fill('SKIPPED') });
  });

  it.runIf(process.platform === 'linux')('may hold names that are not UTF-8', async () => {
    fs.writeFileSync(Buffer.concat([Buffer.from(at('caf')), raw('\xe9')]), 'x');
    expect(await build([''])).toEqual({ names: ['caf\ufffd'], notices: ['NAME_NOT_UTF8'] });
  });

  it('get a notice if they are empty, and an error if they are missing', async () => {
    expect(await build([''])).toEqual({ names: [], notices: ['NO_FILES'] });
    await expect(build(['gone'])).rejects.toMatchObject(failure('CANNOT_READ', /gone: no such file/));
  });

  it('may hold the index that is being replaced', async () => {
    write('f', 'x');
    for (const force of [false, true]) expect((await build([''], { output: at('x.rfn'), force })).names).toEqual(['f']);
  });
});

describe('saving', () => {
  it('gives a file that opens, and reports the reading first and the saving last', async () => {
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const collection = await buildCollection([write('g.fa', FASTA)], { output: at('x'), onProgress });
    const { length } = collection.toBytes();
    expect(openCollection(at('x')).toBytes()).toEqual(collection.toBytes());
    expect(reports[0]).toEqual({ phase: 'reading', done: FASTA.length, total: FASTA.length });
    expect(reports.at(-1)).toEqual({ phase: 'saving', done: length, total: length });
    expect(listing()).toEqual(['g.fa', 'x']);
  });

  it('replaces a file only by force, through a link and with its permissions', async () => {
    fs.chmodSync(write('real', 'old'), 0o660);
    fs.symlinkSync('real', at('link'));
    await expect(saveCollection(one('new'), at('link'))).rejects.toMatchObject(failure('OUTPUT_EXISTS'));
    await saveCollection(one('new'), at('link'), { force: true });
    expect(contents(openCollection(at('real')))).toEqual([['a', 'new']]);
    expect([fs.readlinkSync(at('link')), fs.statSync(at('real')).mode & 0o777]).toEqual(['real', 0o660]);
  });

  it('leaves the old file and nothing else, at whatever step it is aborted', async () => {
    write('x', 'old');
    const listeners = process.listenerCount('SIGINT');
    let steps = 0;
    await saveCollection(one('new'), at('y'), { onProgress: () => steps++ });
    expect(steps).toBeGreaterThan(2);
    for (let last = 1; last <= steps; last++) {
      const controller = new AbortController();
      let step = 0;
      const onProgress = () => ++step === last && controller.abort('enough');
      const options = { force: true, signal: controller.signal, onProgress };
      await expect(saveCollection(one('new'), at('x'), options)).rejects.toBe('enough');
      expect([listing(), fs.readFileSync(at('x'), 'utf8')]).toEqual([['x', 'y'], 'old']);
    }
    expect(process.listenerCount('SIGINT')).toBe(listeners);
  });

  it('lets one of two writers win', async () => {
    const texts = ['first', 'second'];
    const results = await Promise.allSettled(texts.map((text) => saveCollection(one(text), at('x'))));
    const winner = results.findIndex(({ status }) => status === 'fulfilled');
    expect(results[1 - winner]).toMatchObject({ reason: failure('OUTPUT_EXISTS') });
    expect([contents(openCollection(at('x'))), listing()]).toEqual([[['a', texts[winner]]], ['x']]);
  });

  it('never overwrites an input, under any name', async () => {
    write('d/g.fa', FASTA);
    fs.symlinkSync('d/g.fa', at('soft'));
    fs.linkSync(at('d/g.fa'), at('hard'));
    for (const input of ['d', 'd/g.fa']) {
      for (const output of ['d/g.fa', 'soft', 'hard'].map(at)) {
        await expect(build([input], { output, force: true })).rejects.toMatchObject(failure('OUTPUT_IS_INPUT'));
      }
    }
    expect(fs.readFileSync(at('hard'), 'utf8')).toBe(FASTA);
  });

  it('checks the output before it reads a bad input', async () => {
    write('bad.fa', 'no header');
    await expect(build(['bad.fa'], { output: write('x', '') })).rejects.toMatchObject(failure('OUTPUT_EXISTS'));
    for (const output of [at('no/x'), folder, at('bad.fa/x')]) {
      await expect(build(['bad.fa'], { output, force: true })).rejects.toMatchObject(failure('CANNOT_WRITE'));
    }
  });
});

it.each([
  ['FOREIGN', raw(FASTA)],
  ['TRUNCATED', one('x').toBytes().subarray(0, -8)],
  ['DAMAGED', Buffer.concat([one('x').toBytes(), raw('x')])],
])('names a file that opens as %s', (code, data) => {
  expect(() => openCollection(write('it', data))).toThrow(expect.objectContaining(failure(code, /\/it: /)));
});
