import assert from 'node:assert/strict';
import { ENGINES, seededRandom, upTo } from '@refrain/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { BatchKernels } from '../src/batch.js';
import { BitVector } from '../src/index.js';

const SMALL = 100_000;
const LARGE = 2 ** 23 + 77;
const QUERIES = 9001;

/** Stretches that are empty, sparse, even and full. */
function mixedWords(length, seed) {
  const random = seededRandom(seed);
  const kinds = [() => random(2 ** 32), () => 0, () => (random(9) === 0 ? 1 << random(32) : 0), () => -1];
  return new Int32Array(Math.ceil(length / 32)).map((_, word) => kinds[(word >>> 9) % 4]());
}

function queriesBelow(bound) {
  const random = seededRandom(2);
  return new Uint32Array(QUERIES).map((_, j) => (j < 2 ? j * (bound - 1) : random(bound)));
}

function checkAgainstSingles(bits) {
  const positions = queriesBelow(bits.length + 1);
  const ks = queriesBelow(bits.ones);
  assert.deepEqual(
    bits.rank1Many(positions),
    positions.map((i) => bits.rank1(i)),
  );
  assert.deepEqual(
    bits.select1Many(ks),
    ks.map((k) => bits.select1(k)),
  );
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe.each([1, 256, SMALL, LARGE])('batches on %i bits', (length) => {
  const build = (engine) =>
    BitVector.fromWords(length, length === 1 ? Int32Array.of(1) : mixedWords(length, 1), { engine });

  it.each(ENGINES)('run in %s, agree with single queries, and leave the bitvector as it was', (engine) => {
    const run = vi.spyOn(BatchKernels.prototype, 'run');
    const bytes = build().toBytes();
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    for (const bits of [
      build(engine),
      BitVector.fromBytes(bytes, { engine }),
      BitVector.fromBytes(shared, { engine }),
    ]) {
      expect(bits.engine).toBe(engine);
      checkAgainstSingles(bits);
      assert.deepEqual(bits.toBytes(), bytes);
    }
    expect(run.mock.results.map(({ value }) => value.length)).toEqual(
      Array(engine === 'webassembly' ? 6 : 0).fill(QUERIES),
    );
  });

  it.each(ENGINES)('name the first bad query in %s, and give −1 where there is no such one', (engine) => {
    const bits = build(engine);
    const positions = queriesBelow(length).fill(length + 1, 5000);
    expect(() => bits.rank1Many(positions)).toThrow('positions[5000]');
    for (const bad of [-1, 0.5, 2 ** 32, Number.NaN]) {
      expect(() => bits.rank1Many(Float64Array.from(positions).fill(bad, 5000))).toThrow('positions[5000]');
    }
    const ks = new Uint32Array(QUERIES).fill(bits.ones, -1);
    assert.deepEqual(bits.select1Many(ks), new Float64Array(QUERIES).fill(bits.select1(0)).fill(-1, -1));
  });
});

it.each([0, 3, 1000])('agrees with counting on a plain array of %i queries', (count) => {
  const bits = BitVector.fromPositions(
    3000,
    upTo(1000).map((k) => 3 * k + 1),
  );
  expect([...bits.rank1Many(upTo(count))]).toEqual(upTo(count).map((i) => Math.floor((i + 1) / 3)));
  expect([...bits.select1Many(upTo(count))]).toEqual(upTo(count).map((k) => 3 * k + 1));
});

it('refuses what is no array of numbers', () => {
  const bits = BitVector.fromPositions(10, [1]);
  for (const bad of [undefined, '1'.repeat(500), Array(500).fill('1'), new BigInt64Array(500)]) {
    expect(() => bits.rank1Many(bad)).toThrow(TypeError);
    expect(() => bits.select1Many(bad)).toThrow(TypeError);
  }
});

it('serves 20,000 live bitvectors from a few memories', () => {
  const { Memory } = WebAssembly;
  const memories = vi
    .spyOn(WebAssembly, 'Memory')
    .mockImplementation(new Proxy(Memory, { construct: (_, args) => new Memory(...args) }));
  const all = upTo(20_000).map((j) => BitVector.fromPositions(300, [j % 300], { engine: 'webassembly' }));
  const positions = new Uint32Array(128).fill(150);
  for (const [j, bits] of all.entries()) assert.equal(bits.rank1Many(positions)[127], j % 300 < 150 ? 1 : 0);
  expect(memories.mock.calls.length).toBeLessThanOrEqual(2);
});
