import { checkStorage, goldenFile, readGolden, seededRandom, shuffled, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MinimalPerfectHash, StaticFunction } from '../src/index.js';
import { bitsPerKey, firstWrong, KEY_SETS, paths, randomIntegers, strangersFor } from './keys.js';

function randomValues(count, width) {
  const random = seededRandom(width);
  return upTo(count).map(() => random(2 ** width));
}

function expectValues(map, keys, values) {
  expect(
    firstWrong(
      keys,
      (key) => map.get(key),
      (i) => values[i],
    ),
  ).toBe(-1);
}

function expectPermutation(hash, keys) {
  const seen = new Uint8Array(keys.length);
  for (const key of keys) seen[hash.get(key)] = 1;
  expect(seen.indexOf(0)).toBe(-1);
}

describe('StaticFunction', () => {
  it.each(Object.entries(KEY_SETS))('maps %s', (_, sorted) => {
    const keys = shuffled([...sorted], seededRandom(1));
    const values = randomValues(keys.length, 5);
    const map = StaticFunction.from(keys, values);
    expectValues(map, keys, values);
    for (const key of strangersFor(keys, 50)) expect(map.get(key) >> 5).toBe(keys.length === 0 ? -1 : 0);
  });

  it.each([0, 1, 2, 8, 31, 32, 33, 53])('holds values of %i bits in little more', (width) => {
    const keys = randomIntegers(20_000);
    const values = randomValues(keys.length, width);
    const map = StaticFunction.from(keys, values);
    expectValues(map, keys, values);
    expect(bitsPerKey(map)).toBeLessThan(1.02 * width + 0.06);
  });

  it('is stored', () => {
    const keys = paths(100);
    const values = randomValues(keys.length, 40);
    const build = () => StaticFunction.from(keys, values, { signatureBits: 4 });
    checkStorage(build(), StaticFunction.fromBytes, (loaded) => expectValues(loaded, keys, values));
    const golden = readGolden(goldenFile(import.meta.url, 'static-function-1'), build);
    expectValues(StaticFunction.fromBytes(golden), keys, values);
  });

  it('refuses repeated keys even with equal values, and bad values', () => {
    expect(() => StaticFunction.from([4, 9, 4], [0, 0, 0])).toThrow('keys[2] repeats keys[0]');
    expect(() => StaticFunction.from([4, 9], [0])).toThrow('values.length must be 2');
    expect(() => StaticFunction.from([4, 9], [0, -1])).toThrow('values[1]');
  });
});

describe('MinimalPerfectHash', () => {
  it.each(Object.entries(KEY_SETS))('numbers %s', (_, sorted) => {
    const keys = shuffled([...sorted], seededRandom(1));
    const hash = MinimalPerfectHash.from(keys);
    expectPermutation(hash, keys);
    const answers = strangersFor(keys, 300).map((key) => hash.get(key));
    expect(Math.min(...answers)).toBeGreaterThanOrEqual(keys.length === 0 ? -1 : 0);
    expect(Math.max(...answers)).toBeLessThan(keys.length);
  });

  it('numbers sets of every small size', () => {
    for (const size of upTo(200)) expectPermutation(MinimalPerfectHash.from(upTo(size)), upTo(size));
  });

  it('takes under 2.5 bits a key on 200,000 keys', () => {
    const keys = new Uint32Array(2e5).map((_, i) => i * 4096);
    const hash = MinimalPerfectHash.from(keys);
    expectPermutation(hash, keys);
    expect(bitsPerKey(hash)).toBeLessThan(2.5);
  });

  it('is stored', () => {
    const keys = randomIntegers(300);
    const build = () => MinimalPerfectHash.from(keys);
    checkStorage(build(), MinimalPerfectHash.fromBytes, (loaded) => expectPermutation(loaded, keys));
    checkStorage(MinimalPerfectHash.from([]), MinimalPerfectHash.fromBytes, (loaded) => expect(loaded.get(1)).toBe(-1));
    const golden = readGolden(goldenFile(import.meta.url, 'minimal-perfect-hash-1'), build);
    expectPermutation(MinimalPerfectHash.fromBytes(golden), keys);
  });

  it('names a repeated key, in whichever form it comes', () => {
    expect(() => MinimalPerfectHash.from(['b', 'a', '', Uint8Array.of(97)])).toThrow('keys[3] repeats keys[1]');
  });
});
