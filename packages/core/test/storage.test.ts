import { bytesOf, checkStorage, randomText, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { Alphabet, PackedArray, readRecord, Structure } from '../src/index.js';
import { Checksum } from '../src/storage/checksum.js';
import { openSharedBytes, shareBytes } from '../src/wasm/index.js';

class Sample extends Structure {
  constructor(
    readonly fields,
    readonly version = 1,
  ) {
    super();
  }
  toRecord() {
    return { kind: 'Sample', version: this.version, fields: this.fields };
  }
}

const sample = new Sample({
  name: 'naïve "text"',
  count: 2 ** 53 - 1,
  odd: Uint8Array.of(1, 2, 3, 4).subarray(1),
  none: new Uint16Array(0),
  reals: Float64Array.of(2 ** 53 - 1),
  nested: PackedArray.from([5, 6]),
  list: [PackedArray.from([1]), PackedArray.from([])],
});

function load(bytes) {
  const record = readRecord(bytes).expect('Sample', 1);
  return new Sample({
    name: record.string('name'),
    count: record.integer('count'),
    odd: record.array('odd', Uint8Array, 3),
    none: record.array('none', Uint16Array),
    reals: record.array('reals', Float64Array),
    nested: PackedArray.fromRecord(record.record('nested')),
    list: record.records('list').map(PackedArray.fromRecord),
  });
}

/** Gives changed bytes valid checksums. */
function reseal(bytes) {
  const view = new DataView(bytes.buffer);
  view.setUint32(28, new Checksum().add(bytes.subarray(0, 28)).value, true);
  view.setUint32(bytes.length - 8, new Checksum().add(bytes.subarray(0, -8)).value, true);
  return bytes;
}

const refusal = (code) => expect.objectContaining({ name: 'FormatError', code });

it('stores every kind of field', () => {
  checkStorage(sample, load, (loaded) => expect(loaded.fields).toEqual(sample.fields));
});

it('reports space part by part', () => {
  const sizes = Object.fromEntries(sample.space().parts.map(({ name, bytes }) => [name, bytes]));
  expect(sizes).toEqual({ odd: 3, none: 0, reals: 8, nested: 8, list: 16 });
});

it('loads aligned memory in place', () => {
  const bytes = sample.toBytes();
  const shared = new SharedArrayBuffer(bytes.length + 8);
  new Uint8Array(shared, 8).set(bytes);
  expect(load(bytes).fields.reals.buffer).toBe(bytes.buffer);
  expect(load(new Uint8Array(shared, 8)).fields.reals.buffer).toBe(shared);
});

it('notices every flipped bit and every cut', () => {
  const bytes = sample.toBytes();
  for (const bit of upTo(8 * bytes.length)) {
    const flipped = bytes.slice();
    flipped[bit >>> 3] ^= 1 << (bit & 7);
    expect(() => load(flipped)).toThrow(refusal(bit < 64 ? 'FOREIGN' : 'DAMAGED'));
  }
  for (const length of upTo(bytes.length)) expect(() => load(bytes.subarray(0, length))).toThrow(refusal('TRUNCATED'));
  expect(() => load(Uint8Array.of(...bytes, 0))).toThrow(refusal('DAMAGED'));
});

it('tells foreign, newer and other data apart', () => {
  expect(() => load(bytesOf('>a\nACGT\n'))).toThrow(refusal('FOREIGN'));
  expect(() => load(new Sample({}, 2).toBytes())).toThrow(refusal('NEWER_VERSION'));
  expect(() => load(reseal(sample.toBytes().fill(2, 8, 9)))).toThrow(refusal('NEWER_VERSION'));
  expect(() => Alphabet.fromBytes(sample.toBytes())).toThrow(refusal('WRONG_KIND'));
  expect(() => load(new Sample({ name: 1 }).toBytes())).toThrow(refusal('DAMAGED'));
  expect(() => load('index.rfn')).toThrow(TypeError);
});

it('reads nothing for a length that the data does not have', () => {
  const bytes = new Sample({ values: new Uint8Array(1000) }).toBytes();
  bytes.set(bytesOf('4e09'), Buffer.from(bytes).indexOf('1000'));
  reseal(bytes);
  const reads = [];
  const read = (target, at) => {
    reads.push(target.length);
    target.set(bytes.subarray(at, at + target.length));
  };
  expect(() => readRecord({ size: bytes.length, read })).toThrow('a section runs past its end');
  expect(Math.max(...reads)).toBeLessThan(200);
});

it('sums as XXH32 does, however the bytes are cut', () => {
  expect(new Checksum().value).toBe(0x02cc5d05);
  expect(new Checksum().add(bytesOf('abcd')).value).toBe(0xa3643705);
  expect(new Checksum().add(bytesOf('0123456789abcdefghijklmnopqrstuvwxyzABCD')).value).toBe(0xf1a0f865);
  const bytes = randomText(40_000, 256, 1);
  for (const cut of [4, 8, 12, 16, 20, 20_004]) {
    expect(new Checksum().add(bytes.subarray(0, cut)).add(bytes.subarray(cut)).value).toBe(
      new Checksum().add(bytes).value,
    );
  }
});

it('sums long pieces, which WebAssembly takes, as it does short ones', () => {
  const bytes = Uint8Array.from(randomText(4 * 10_003, 256, 1));
  const inPieces = new Checksum();
  for (let at = 0; at < bytes.length; at += 400) inPieces.add(bytes.subarray(at, at + 400));
  const inWebAssembly = openSharedBytes(shareBytes(bytes, 1, { engine: 'webassembly' }));
  expect([bytes, inWebAssembly].map((all) => new Checksum().add(all).value)).toEqual([inPieces.value, inPieces.value]);
});
