import { checkStorage, goldenFile, readGolden, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MonotoneHashFamily } from '../src/index.js';
import { bitsPerKey, clusteredIntegers, firstWrong, KEY_SETS, randomIntegers, strangersFor } from './keys.js';

function build(sets, options) {
  const starts = new Uint32Array(sets.length + 1);
  for (let i = 0; i < sets.length; i++) starts[i + 1] = starts[i] + sets[i].length;
  return MonotoneHashFamily.from(Float64Array.from(sets.flatMap((keys) => [...keys])), starts, options);
}

function expectRanks(family, sets) {
  expect(family.length).toBe(sets.length);
  expect(sets.findIndex((keys, index) => firstWrong(keys, (key) => family.rank(index, key)) >= 0)).toBe(-1);
}

const crowded = [...upTo(1100), 2 ** 50];

describe('MonotoneHashFamily', () => {
  it('ranks in functions of every size and shape, and keeps strangers in range', () => {
    const sets = [
      ...upTo(400).map((i) => randomIntegers(i % 50, 2 ** (1 + (i % 53)), i)),
      ...Object.values(KEY_SETS).filter((keys) => typeof keys[0] === 'number'),
      crowded,
      [],
      crowded,
      clusteredIntegers(20_000, 5000),
    ];
    const family = build(sets);
    expectRanks(family, sets);
    sets.forEach((keys, index) => {
      const answers = (keys.length > 0 ? strangersFor(keys, 40) : [0, 9]).map((key) => family.rank(index, key));
      expect(Math.min(...answers)).toBeGreaterThanOrEqual(keys.length === 0 ? -1 : 0);
      expect(Math.max(...answers)).toBeLessThan(keys.length);
    });
  });

  it('ranks in every subset of ten symbols', () => {
    const sets = upTo(1024).map((subset) => upTo(10).filter((symbol) => (subset >> symbol) & 1));
    expectRanks(build(sets), sets);
  });

  it.each([
    [4, 4.5],
    [256, 10.2],
    [2 ** 20, 14.2],
  ])('holds a function of 2 to 4 symbols of %i in %f bits', (alphabet, bound) => {
    const random = seededRandom(5);
    const sets = upTo(20_000).map((i) => randomIntegers(2 + random(3), alphabet, i));
    const family = build(sets);
    expectRanks(family, sets);
    expect(bitsPerKey(family)).toBeLessThan(bound);
  });

  it.each([
    ['random', 3.8, (i) => randomIntegers(5000, 2 ** 24, i)],
    ['clustered', 15, (i) => clusteredIntegers(5000, 4000, i)],
  ])('holds large functions of %s keys in %f bits a key', (_, bound, keysOf) => {
    const sets = upTo(10).map(keysOf);
    expect(
      bitsPerKey(
        build(sets),
        sets.reduce((sum, keys) => sum + keys.length, 0),
      ),
    ).toBeLessThan(bound);
  });

  it('is stored', () => {
    const sets = [[1, 2, 9], [], [5], randomIntegers(60), crowded];
    const make = () => build(sets, { signatureBits: 1 });
    checkStorage(make(), MonotoneHashFamily.fromBytes, (loaded) => expectRanks(loaded, sets));
    checkStorage(build([]), MonotoneHashFamily.fromBytes, (loaded) => expectRanks(loaded, []));
    expectRanks(MonotoneHashFamily.fromBytes(readGolden(goldenFile(import.meta.url, 'family-1'), make)), sets);
  });

  it('refuses bad input', () => {
    expect(() => build([[5], [1, 3, 3]])).toThrow('function 1 must be increasing, but keys[3] is 3 after 3');
    expect(() => MonotoneHashFamily.from([1, 2], [0, 1])).toThrow('starts[1]');
    expect(() => MonotoneHashFamily.from([1, 2], [1, 2])).toThrow('starts[0]');
    expect(() => MonotoneHashFamily.from([1, 2], [0, 2, 1, 2])).toThrow('starts[2]');
    expect(() => MonotoneHashFamily.from([], [])).toThrow('starts[0]');
    expect(() => build([[1]]).rank(1, 1)).toThrow('functionIndex');
    expect(() => build([[1]]).rank(0, 0.5)).toThrow(RangeError);
  });
});
