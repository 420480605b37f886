import { describe, expect, it } from 'vitest';
import { CountedBits, randomBits, runsOfBits } from '../src/workload/bits.js';
import { clusteredKeys, uniformKeys, urlKeys } from '../src/workload/keys.js';
import { seededRandom, shuffle } from '../src/workload/random.js';
import { zipfSymbols } from '../src/workload/symbols.js';

const LENGTH = 2 ** 17;
const onesOf = (words) => [...Array(32 * words.length).keys()].filter((i) => (words[i >> 5] >>> i) & 1);
const expectNear = (value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(0.1);

describe('bits', () => {
  it.each([0.5, 0.05, 0.01])('have the density %d, and are counted as a scan counts them', (density) => {
    const words = randomBits(LENGTH, density, seededRandom(1));
    const ones = onesOf(words);
    const counted = new CountedBits(words);
    expectNear(ones.length, density * LENGTH);
    expect(counted.ones).toBe(ones.length);
    expect(ones.filter((i, k) => counted.select1(k) !== i || counted.rank1(i) !== k)).toEqual([]);
  });

  it('come in runs of the mean length', () => {
    const ones = onesOf(runsOfBits(LENGTH, 50, seededRandom(1)));
    expectNear(ones.length, LENGTH / 2);
    expectNear(ones.length / ones.filter((i, k) => ones[k - 1] !== i - 1).length, 50);
  });
});

it("symbols follow Zipf's law", () => {
  const counts = new Uint32Array(100);
  for (const symbol of zipfSymbols(LENGTH, 100, seededRandom(1))) counts[symbol]++;
  counts.sort().reverse();
  for (const place of [2, 10, 50]) expectNear(counts[0] / counts[place - 1], place);
});

describe('keys', () => {
  it.each([uniformKeys, clusteredKeys, urlKeys])('from %o increase', (make) => {
    const keys = [...make(5_000, seededRandom(1))];
    expect(keys).toHaveLength(5_000);
    expect(keys.filter((key, place) => place > 0 && key <= keys[place - 1])).toEqual([]);
  });

  it('cluster, or do not', () => {
    const closeShare = (keys) => keys.filter((key, place) => key - keys[place - 1] <= 2 ** 16).length / keys.length;
    expect(closeShare(clusteredKeys(LENGTH, seededRandom(1)))).toBeGreaterThan(0.99);
    expect(closeShare(uniformKeys(LENGTH, seededRandom(1)))).toBeLessThan(0.01);
  });

  it('are shuffled with none lost', () => {
    const order = [...shuffle(100, seededRandom(1))];
    expect(order).not.toEqual([...Array(100).keys()]);
    expect(order.sort((left, right) => left - right)).toEqual([...Array(100).keys()]);
  });
});
