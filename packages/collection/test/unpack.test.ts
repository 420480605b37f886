// The files in packed/ hold SHORT, LONG or nothing, and were made by xz, zstd and bzip2 with these options:
//   short.xz -0            long.xz -9 -C crc32 --block-size=200000 -T2    long.zst by pzstd    long.bz2 -1
//   sha256.xz -C sha256    dictionary-96m.xz --lzma2=dict=96M          window-31.zst --long=31
//   far.zst --long=28, of 4,000 bytes of LONG on each side of 129 MiB of zeros
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { failure, flattened, inChunks, raw, seededRandom, shown } from '@refrain/testkit';
import { describe, expect, it, vi } from 'vitest';
import { type Input, readPatterns } from '../src/index.js';
import { buildCollection, readInput } from '../src/node/index.js';
import { unpacked } from '../src/node/unpack/unpacked.js';
import { contents } from './support.js';

const SHORT = '>a\nGATTACA\n>b\nTTACAT\n';
const LONG = `${Array.from({ length: 40 }, (_, i) => i ** 3).join(' ')}\n`.repeat(2000);

const pathOf = (name: string) => fileURLToPath(new URL(`packed/${name}`, import.meta.url));
const packed = (...names: string[]) => Buffer.concat(names.map((name) => readFileSync(pathOf(name))));

async function text(input: Input): Promise<string> {
  let all = '';
  for await (const chunk of unpacked(input, 'f')) all += shown(chunk);
  return all;
}

describe.each([
  ['xz', 'xz', 'BAD_XZ', 2],
  ['zstd', 'zst', 'BAD_ZSTD', 3],
  ['bzip2', 'bz2', 'BAD_BZIP2', 4],
])('%s', (_, extension, code, leastRecognised) => {
  const [short, long, empty] = ['short', 'long', 'empty'].map((name) => `${name}.${extension}`);

  it('is read as an input and as a file of patterns', async () => {
    expect(contents(await buildCollection([pathOf(short)]))).toEqual([
      ['a', 'GATTACA'],
      ['b', 'TTACAT'],
    ]);
    const patterns = await flattened(readPatterns(readInput(pathOf(short))));
    expect(patterns.map(({ name }) => name)).toEqual(['a', 'b']);
  });

  it('may have many members, in any chunks', async () => {
    const file = packed(empty, long, short, empty, short);
    for (const size of [1, 100, file.length]) {
      expect((await text(inChunks(file, size))) === LONG + SHORT + SHORT).toBe(true);
    }
    expect(await text(packed(...Array(300).fill(short)))).toBe(SHORT.repeat(300));
  });

  it('may be read by two readers in turns', async () => {
    const paused = unpacked(packed(long), 'f');
    const first = (await paused.next()).value;
    const others = await Promise.all([text(packed(short, long)), text(packed(long, short))]);
    let all = shown(first);
    for await (const chunk of paused) all += shown(chunk);
    expect([all === LONG, others[0] === SHORT + LONG, others[1] === LONG + SHORT]).toEqual([true, true, true]);
  });

  it('is refused wherever a member is cut', async () => {
    const file = packed(short, short);
    for (let length = leastRecognised; length < file.length; length++) {
      if (length === file.length / 2) continue;
      await expect(text(file.subarray(0, length)), `${length}`).rejects.toMatchObject(failure(code, /^f: .*cut short/));
    }
  });

  it('is refused if anything else follows', async () => {
    for (const more of ['>c\nACGTACGTACGTACGT\n', '\0', '\0\0\0\0>c']) {
      await expect(text(Buffer.concat([packed(short), raw(more)]))).rejects.toMatchObject(failure(code));
    }
  });

  it('gives an error or the right text, whichever bit is wrong', async () => {
    const random = seededRandom(1);
    const file = packed(empty, short);
    for (let at = packed(empty).length; at < file.length; at++) {
      const result = await text(file.with(at, file[at] ^ (1 << random(8)))).catch((error) => error.code);
      expect([SHORT, code, 'COMPRESSED']).toContain(result);
    }
  });
});

it.each(['index.js', 'index.cjs'])('finds its libraries from the built %s', (entry) => {
  const script = `
    const { readInput } = await import(process.argv[1]);
    for (const path of process.argv.slice(2)) for await (const chunk of readInput(path)) console.log(chunk.length);`;
  const built = new URL(`../dist/node/${entry}`, import.meta.url).href;
  const files = ['short.xz', 'short.zst', 'short.bz2'].map(pathOf);
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, built, ...files]);
  expect(String(printed)).toBe(`${SHORT.length}\n`.repeat(3));
});

it('passes over the padding of xz', async () => {
  const padded = Buffer.concat([packed('short.xz'), Buffer.alloc(40_004)]);
  expect(await text(Buffer.concat([padded, padded]))).toBe(SHORT + SHORT);
});

it.each([
  ['sha256.xz', /SHA-256/],
  ['dictionary-96m.xz', /over 64 MiB/],
])('says why it cannot unpack %s', async (name, cause) => {
  await expect(text(packed(name))).rejects.toMatchObject(failure('COMPRESSED', cause));
});

it('passes over skippable frames of zstd', async () => {
  const skippable = Buffer.concat([raw('\x5e\x2a\x4d\x18\0\0\x01\0'), Buffer.alloc(2 ** 16, 'x')]);
  expect(await text(Buffer.concat([skippable, packed('short.zst'), skippable]))).toBe(SHORT);
});

it('reads zstd with a long window', async () => {
  expect(await text(packed('window-31.zst', 'window-31.zst'))).toBe(SHORT + SHORT);
  let [length, last] = [0, ''];
  for await (const chunk of unpacked(packed('far.zst'), 'f')) {
    length += chunk.length;
    last = (last + shown(chunk.subarray(-4000))).slice(-4000);
  }
  expect([length, last]).toEqual([129 * 2 ** 20 + 8000, LONG.slice(0, 4000)]);
});

it.each(['short.xz', 'short.zst'])('says so if there is no WebAssembly for %s', async (name) => {
  vi.stubGlobal('WebAssembly', undefined);
  const error = await text(packed(name)).catch((error) => error);
  vi.unstubAllGlobals();
  expect(error).toMatchObject(failure('COMPRESSED', /needs WebAssembly/));
});
