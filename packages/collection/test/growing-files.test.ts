import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { failure } from '@refrain/testkit';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { addToCollection, buildCollection, mergeCollectionFiles, openCollection } from '../src/node/index.js';
import { contents } from './support.js';

let folder: string;
const at = (name: string) => join(folder, name);
const listing = () => fs.readdirSync(folder).sort();
const names = (name: string) => contents(openCollection(at(name))).map(([document]) => document);

function write(name: string, data: string | Uint8Array = `>${name[0]}\nGATTACA\n`): string {
  fs.writeFileSync(at(name), data);
  return at(name);
}

beforeEach(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
  await buildCollection([write('a.fa')], { output: at('x') });
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

it.each(['fasta', 'lines', 'bytes'])('unpacks gzip or not, as a build of %s does', async (format) => {
  const files = [at('a.fa'), write('b.gz', gzipSync('>b\nACGT\n'))];
  await buildCollection([files[0]], { format, output: at('y') });
  await addToCollection(at('y'), [files[1]]);
  await buildCollection(files, { format, output: at('z') });
  expect(fs.readFileSync(at('y'))).toEqual(fs.readFileSync(at('z')));
});

it('adds through a link, and keeps the mode', async () => {
  fs.chmodSync(at('x'), 0o460);
  fs.symlinkSync('x', at('link'));
  await addToCollection(at('link'), [write('b.fa')]);
  expect([names('x'), fs.readlinkSync(at('link')), fs.statSync(at('x')).mode & 0o777]).toEqual([
    ['a', 'b'],
    'x',
    0o460,
  ]);
});

it.runIf(process.getuid?.() === 0)('keeps the owner and the group', async () => {
  fs.chownSync(at('x'), 1234, 5678);
  await addToCollection(at('x'), [write('b.fa')]);
  expect(fs.statSync(at('x'))).toMatchObject({ uid: 1234, gid: 5678 });
});

it('passes over the index in an input folder, and refuses it as an input', async () => {
  await expect(addToCollection(at('x'), [at('x')])).rejects.toMatchObject(failure('OUTPUT_IS_INPUT'));
  await addToCollection(at('x'), [folder]);
  expect(names('x')).toEqual(['a', 'a~2']);
});

it('leaves the old index, and nothing new, wherever it is aborted', async () => {
  const inputs = [write('b.fa')];
  const before = [listing(), fs.readFileSync(at('x'))];
  const phases = new Set<string>();
  for (let stopAt = 1, aborted = true; aborted; stopAt++) {
    const controller = new AbortController();
    let reports = 0;
    const onProgress = ({ phase }) => {
      phases.add(phase);
      if (++reports === stopAt) controller.abort();
    };
    const added = await addToCollection(at('x'), inputs, { onProgress, signal: controller.signal }).catch(() => false);
    aborted = !added;
    expect(controller.signal.aborted).toBe(aborted);
    if (aborted) expect([listing(), fs.readFileSync(at('x'))]).toEqual(before);
  }
  expect([...phases]).toEqual(expect.arrayContaining(['reading', 'building tables', 'saving']));
  expect(names('x')).toEqual(['a', 'b']);
});

it('keeps the documents of all who add at once', async () => {
  const notices = new Set<string>();
  const onNotice = ({ code }) => notices.add(code);
  await Promise.all([...'bcde'].map((name) => addToCollection(at('x'), [write(`${name}.fa`)], { onNotice })));
  expect([names('x').sort().join(''), [...notices]]).toEqual(['abcde', ['RETRYING']]);
  expect(listing().filter((name) => name.startsWith('.'))).toEqual([]);
});

it('merges into an input only if forced, and not over what was added meanwhile', async () => {
  await buildCollection([write('b.fa')], { output: at('y') });
  const merge = (options) => mergeCollectionFiles([at('x'), at('y')], { output: at('x'), ...options });
  await expect(merge({})).rejects.toMatchObject(failure('OUTPUT_EXISTS'));
  await buildCollection([at('a.fa'), write('c.fa')], { output: at('newer') });
  const onProgress = ({ phase, done }) => phase === 'saving' && done === 0 && fs.renameSync(at('newer'), at('x'));
  await expect(merge({ force: true, onProgress })).rejects.toMatchObject(failure('INDEX_CHANGED'));
  await merge({ force: true });
  expect(names('x')).toEqual(['a', 'c', 'b']);
});
