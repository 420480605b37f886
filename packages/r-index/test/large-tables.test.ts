// Tables large enough for a WebAssembly memory of their own.
import assert from 'node:assert/strict';
import { openSharedBytes, shareBytes } from '@refrain/core/wasm';
import { ENGINES, naiveOccurrences, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { RIndex } from '../src/index.js';

const random = seededRandom(1);
const text = Uint8Array.from({ length: 3_000_000 }, () => (random(5000) === 0 ? 4 : random(4)));
text.copyWithin(2_000_000, 0, 5000);
const patterns = [3, 6, 9, 12, 40].map((length) => text.slice(1000 * length, 1001 * length));
patterns.push(patterns[4].with(20, 9));
const expected = patterns.map((pattern) => Uint32Array.from(naiveOccurrences(text, pattern)));

const balanced = RIndex.from(text);

function check(index) {
  const counts = expected.map((positions) => positions.length);
  expect([[...index.countMany(patterns)], patterns.map((pattern) => index.count(pattern))]).toEqual([counts, counts]);
  for (const [i, pattern] of patterns.entries()) assert.deepEqual(index.locate(pattern).sort(), expected[i]);
  expect(Buffer.compare(index.extract(5, 100_000), text.subarray(5, 100_000))).toBe(0);
}

/** The buffers that hold the arrays of `field`. */
function buffersOf(field) {
  if (ArrayBuffer.isView(field)) return [field.buffer];
  return typeof field === 'object' ? Object.values(field.toRecord?.().fields ?? field).flatMap(buffersOf) : [];
}

it.each(['balanced', 'fast'])('answers and saves the same in each engine, and holds %s once', (preset) => {
  const built = preset === 'balanced' ? balanced : RIndex.fromRuns(balanced.toSampledRuns(), { preset });
  const stored = built.toBytes();
  expect(built.engine).toBe('webassembly');
  check(built);
  for (const engine of ENGINES) {
    const index = RIndex.fromBytes(stored, { engine });
    check(index);
    expect([index.engine, Buffer.compare(index.toBytes(), stored), index.byteLength]).toEqual([
      engine,
      0,
      built.byteLength,
    ]);
    const buffers = new Set(buffersOf(index));
    expect([buffers.size, buffers.has(stored.buffer)]).toEqual([1, engine === 'javascript']);
  }
});

it('reads each byte of a file once, straight into the memory that the kernels read', () => {
  const stored = balanced.toBytes();
  const targets = [];
  const read = (target, at) => targets.push(target) && target.set(stored.subarray(at, at + target.length));
  const index = RIndex.fromBytes({ size: stored.length, read });
  const [home] = buffersOf(index);
  const bytesInto = (kept) => targets.filter(kept).reduce((sum, { length }) => sum + length, 0);
  expect([index.engine, bytesInto(() => true)]).toEqual(['webassembly', stored.length]);
  expect(bytesInto(({ buffer }) => buffer !== home)).toBeLessThan(2000);
});

it('copies no large table out of bytes that threads share, unless it is told to', () => {
  const stored = balanced.toBytes();
  const plain = openSharedBytes(shareBytes(stored, 1, { engine: 'javascript' }));
  const index = RIndex.fromBytes(plain);
  expect([index.engine, index.engineReason]).toEqual(['javascript', expect.stringContaining('threads share')]);
  expect(new Set(buffersOf(index)).size).toBe(1);
  expect(RIndex.fromBytes(plain, { engine: 'webassembly' }).engine).toBe('webassembly');

  const shared = shareBytes(stored, 1);
  const inPlace = RIndex.fromBytes(openSharedBytes(shared));
  expect([inPlace.engine, buffersOf(inPlace).every((buffer) => buffer === shared.memory.buffer)]).toEqual([
    'webassembly',
    true,
  ]);
  check(inPlace);
});

it('prefetches for a long pattern in a large table of DNA, which changes no answer', () => {
  const { moves } = balanced.parts.bwt;
  const header = new Int32Array(moves.words.buffer, moves.table, 32);
  expect(
    header.findLast((field) => field !== 0),
    'the last field, prefetches',
  ).toBe(1);
  for (const length of [8, 19, 20, 21, 24, 32, 48, 49, 204, 256, 257, 2100]) {
    const pattern = text.slice(length, 2 * length);
    const changed = [0, length >> 1, length - 7, length - 1].map((at) => pattern.with(at, pattern[at] ^ 1));
    for (const sought of [pattern, pattern.with(length - 5, 4), pattern.with(3, 9), ...changed]) {
      const positions = Uint32Array.from(naiveOccurrences(text, sought));
      expect([balanced.count(sought), balanced.locate(sought).sort()]).toEqual([positions.length, positions]);
    }
  }
});
