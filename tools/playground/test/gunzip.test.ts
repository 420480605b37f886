import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { gunzipped } from '../src/worker/gunzip.js';

async function unpack(bytes: Uint8Array, chunkBytes = 7): Promise<string> {
  async function* stored() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  let text = '';
  for await (const chunk of gunzipped({ name: 'f.gz', contents: new Blob([bytes]) }, stored())) {
    text += Buffer.from(chunk).toString('latin1');
  }
  return text;
}

/** A member with the extra field that bgzip writes. */
function bgzipMember(text: string): Buffer {
  const plain = gzipSync(text);
  const extra = Buffer.from([6, 0, 0x42, 0x43, 2, 0, plain.length + 7, 0]);
  return Buffer.concat([Buffer.from([0x1f, 0x8b, 8, 4]), plain.subarray(4, 10), extra, plain.subarray(10)]);
}

const FIRST = gzipSync('GATTACA');
const MEMBERS = Buffer.concat([FIRST, gzipSync(''), gzipSync('TTACAT')]);

it('reads every member, wherever the chunks end, and the padding after them', async () => {
  const padded = Buffer.concat([MEMBERS, Buffer.alloc(9)]);
  for (let chunkBytes = 1; chunkBytes <= padded.length; chunkBytes++) {
    expect(await unpack(padded, chunkBytes)).toBe('GATTACATTACAT');
  }
});

it('reads members that unpack to many chunks', async () => {
  const text = 'ACGT'.repeat(2 ** 16);
  for (const chunkBytes of [1, 999]) expect((await unpack(gzipSync(text), chunkBytes)) === text).toBe(true);
});

it('refuses data that is cut short, damaged or followed by something else', async () => {
  for (let length = 3; length < FIRST.length; length++) {
    await expect(unpack(FIRST.subarray(0, length))).rejects.toThrow('f.gz: the gzip data is cut short');
  }
  await expect(unpack(MEMBERS.subarray(0, FIRST.length + 1))).rejects.toThrow('cut short');
  const wrongChecksum = Buffer.from(MEMBERS);
  wrongChecksum[MEMBERS.length - 6] ^= 1;
  await expect(unpack(wrongChecksum)).rejects.toThrow('damaged');
  for (const tail of ['more', '\0\0more']) {
    await expect(unpack(Buffer.concat([MEMBERS, Buffer.from(tail)]))).rejects.toThrow('followed by something else');
  }
});

it('sees that bgzip data was cut between two members', async () => {
  const members = ['GATT', 'ACA', ''].map(bgzipMember);
  expect(await unpack(Buffer.concat(members))).toBe('GATTACA');
  await expect(unpack(Buffer.concat(members.slice(0, 2)))).rejects.toThrow('cut short');
});
