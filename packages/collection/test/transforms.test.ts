import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildRlbwt, Lz77Parse, lz77OfText } from '@refrain/construction';
import { allBytes, concatenate, goldenFile, mutatedCopies, naiveBwt, raw, readGolden, shown } from '@refrain/testkit';
import { afterAll, describe, expect, it } from 'vitest';
import { Collection, PRESETS } from '../src/index.js';
import { analyzeFile, buildCollection, restoreFile, writeBwt, writeLz77 } from '../src/node/index.js';
import { contents } from './support.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

let files = 0;
const fresh = () => join(folder, `file${files++}`);

function write(data: string | Uint8Array): string {
  const path = fresh();
  fs.writeFileSync(path, data);
  return path;
}

async function restored(path: string, options = {}): Promise<string> {
  const pieces = [];
  await restoreFile(path, (chunk) => void pieces.push(shown(chunk)), options);
  return pieces.join('');
}

const EVERY_BYTE = concatenate(allBytes(2, 1), allBytes(2, 1));

describe.each([
  ['bwt', writeBwt, buildRlbwt],
  ['lz77', writeLz77, lz77OfText],
])('%s', (name, transform, structureOf) => {
  it.each([
    ['no bytes', ''],
    ['every byte', shown(EVERY_BYTE)],
    ['a byte-order mark and line ends', '\xff\xfea\0\r\0\n\0'],
    ['gzip data', shown(gzipSync('banana'))],
  ])('gives back %s', async (_, text) => {
    const [saved, copy] = [fresh(), fresh()];
    expect(await transform(write(raw(text)), saved)).toBe(fs.statSync(saved).size);
    expect(await restoreFile(saved, copy)).toBe(text.length);
    expect(fs.readFileSync(copy, 'latin1')).toBe(text);
  });

  it('restores its golden file', async () => {
    const golden = readGolden(goldenFile(import.meta.url, `file-${name}-1`), () =>
      structureOf(EVERY_BYTE.subarray(400)),
    );
    expect(await restored(write(golden))).toBe(shown(EVERY_BYTE.subarray(400)));
  });

  it('replaces a file only by force, and never its input', async () => {
    const [input, output] = [write('banana'), write('old')];
    await expect(transform(input, output)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
    await expect(transform(input, input, { force: true })).rejects.toMatchObject({ code: 'OUTPUT_IS_INPUT' });
    await expect(restoreFile(input, output, { force: true })).rejects.toMatchObject({ code: 'FOREIGN' });
    expect([input, output].map((path) => fs.readFileSync(path, 'utf8'))).toEqual(['banana', 'old']);
    await transform(input, output, { force: true });
    expect(await restored(output)).toBe('banana');
  });

  it('refuses a file that is cut, or holds wide symbols', async () => {
    await expect(restored(write(structureOf('banana').toBytes().subarray(0, -1)))).rejects.toMatchObject({
      code: 'TRUNCATED',
    });
    await expect(restored(write(structureOf(Uint16Array.of(300)).toBytes()))).rejects.toMatchObject({
      code: 'NOT_BYTES',
    });
  });
});

it('parses a long file from its runs', async () => {
  const saved = fresh();
  await writeLz77(write(Buffer.alloc(2 ** 25, shown(EVERY_BYTE), 'latin1')), saved);
  const { lengths } = Lz77Parse.fromBytes(fs.readFileSync(saved));
  expect(lengths.slice(0, -1)).toEqual(lz77OfText(EVERY_BYTE).lengths.slice(0, -1));
  expect(lengths.at(-1)).toBe(2 ** 25 - 512);
});

it('restores a parse of a terabyte piece by piece', async () => {
  const path = write(Lz77Parse.from({ sources: [97, 98, 99, 0], lengths: [0, 0, 0, 2 ** 40] }).toBytes());
  const enough = new AbortController();
  let text = '';
  const take = (chunk) => {
    text += shown(chunk);
    if (text.length > 2 ** 20) enough.abort(new Error('enough'));
  };
  await expect(restoreFile(path, take, { signal: enough.signal })).rejects.toThrow('enough');
  expect(text === 'abc'.repeat(2 ** 20).slice(0, 2 ** 21)).toBe(true);
});

describe('a raw BWT', () => {
  const FASTA = '>a\nGATTACA\n>b\nTTACAT\n';
  const lastColumn = Uint8Array.from(naiveBwt(raw(FASTA)), (symbol) => (symbol < 0 ? 0x24 : symbol));

  it('is written, restored and indexed', async () => {
    const path = fresh();
    await writeBwt(write(FASTA), path, { sentinel: 0x24 });
    expect(shown(fs.readFileSync(path))).toBe(shown(lastColumn));
    expect(await restored(path, { sentinel: 0x24 })).toBe(FASTA);
    const direct = await buildCollection([write(FASTA)]);
    expect((await buildCollection([path], { sentinel: 0x24 })).toBytes()).toEqual(direct.toBytes());
    expect(contents(await buildCollection([write(buildRlbwt(FASTA).toBytes())], { bwt: true }))).toEqual(
      contents(direct),
    );
  });

  it.each([
    ['annb#aa', 'NO_SENTINEL'],
    ['a$b$', 'REPEATED_SENTINEL'],
    ['banana$', 'NOT_A_BWT'],
    [gzipSync('annb$aa'), 'COMPRESSED'],
  ])('is refused, by name, with nothing written: %#', async (data, code) => {
    const [input, output] = [write(data), fresh()];
    const failure = { code, message: expect.stringContaining(`${input}: `) };
    await expect(restoreFile(input, output, { sentinel: 0x24 })).rejects.toMatchObject(failure);
    await expect(buildCollection([input], { output, sentinel: 0x24 })).rejects.toMatchObject(failure);
    expect(fs.existsSync(output)).toBe(false);
  });
});

it('does not take an index for a transform', async () => {
  await expect(restored(write(Collection.from([]).toBytes()))).rejects.toMatchObject({ code: 'WRONG_KIND' });
});

it.each([
  [20, 0.03],
  [2100, 0.25],
])('predicts the sizes of %i copies of a genome', async (copies, fastTolerance) => {
  const input = write(mutatedCopies(2000, copies, 0.001, 1));
  const { predictedBytes } = await analyzeFile(input);
  for (const preset of PRESETS) {
    const { bytes } = (await buildCollection([input], { preset, format: 'bytes' })).stats();
    expect(Math.abs(predictedBytes[preset] / bytes - 1)).toBeLessThan(preset === 'fast' ? fastTolerance : 0.03);
  }
});
