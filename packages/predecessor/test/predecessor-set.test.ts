import { PackedArray } from '@refrain/core';
import {
  goldenFile,
  increasing,
  randomIntegers,
  readGolden,
  seededRandom,
  sortedIntegersSuite,
  upTo,
} from '@refrain/testkit';
import { describe, expect, it, vi } from 'vitest';
import { PredecessorSet } from '../src/index.js';

for (const method of ['z-fast', 'elias-fano', 'b-tree', 'bitvector', 'auto']) {
  const fit = (keys) => increasing(method === 'bitvector' ? keys.map((key) => key % 9973) : keys);
  sortedIntegersSuite(fit)(`PredecessorSet by ${method}`, {
    build: (keys) => PredecessorSet.from(keys, { method }),
    load: PredecessorSet.fromBytes,
    golden: method === 'auto' ? [] : [goldenFile(import.meta.url, `predecessor-set-${method}-1`)],
  });
}

/** Clusters within clusters: each key is a step of 2^`spread` or less from an earlier one. */
function clustered(count, spread, seed) {
  const random = seededRandom(seed);
  const keys = [random(2 ** 52), random(2 ** 52), 0];
  while (keys.length < count) keys.push(keys[random(keys.length)] + random(2 ** random(spread + 1)));
  return increasing(keys);
}

const bitsAKey = (set) => (8 * set.byteLength) / set.length;

describe.each(['z-fast', 'b-tree', 'elias-fano'])('%s', (method) => {
  it.each([10, 25, 40, 47])('finds every key and every gap in clusters that spread over %i bits', (spread) => {
    const keys = clustered(20_000, spread, spread);
    const set = PredecessorSet.fromBytes(PredecessorSet.from(keys, { method }).toBytes());
    const random = seededRandom(1);
    const wrong = keys.filter((key, i) => {
      const gap = (keys[i + 1] ?? 2 ** 53) - key;
      const within = [0, gap - 1, random(gap), random(Math.min(gap, 2 ** random(53)))];
      return set.successor(key) !== i || within.some((step) => set.predecessor(key + step) !== i);
    });
    expect(wrong).toEqual([]);
  });
});

describe('z-fast', () => {
  it('opens a stored trie', () => {
    const keys = clustered(900, 20, 1);
    const file = goldenFile(import.meta.url, 'predecessor-set-trie-1');
    const set = PredecessorSet.fromBytes(readGolden(file, () => PredecessorSet.from(keys, { method: 'z-fast' })));
    expect(set.space().parts[0].parts.find(({ name }) => name === 'table').bytes).toBeGreaterThan(0);
    expect(keys.map((key) => set.predecessor(key))).toEqual(upTo(keys.length));
  });

  it('reads no more keys for a search when a cluster is a hundred times as large', () => {
    const reads = [3000, 300_000].map((count) => {
      const keys = [...increasing(randomIntegers(count, 2 ** 24, 1)), 2 ** 52];
      const set = PredecessorSet.from(keys);
      const get = vi.spyOn(PackedArray.prototype, 'get');
      for (const x of randomIntegers(200, 2 ** 24, 2)) set.predecessor(x);
      const calls = get.mock.calls.length / 200;
      get.mockRestore();
      return calls;
    });
    expect(reads[1]).toBeLessThan(reads[0] + 3);
    expect(reads[1]).toBeLessThan(Math.log2(300_000));
  });

  it('adds under 5 bits a key for the trie', () => {
    const keys = clustered(50_000, 25, 1);
    expect(bitsAKey(PredecessorSet.from(keys))).toBeLessThan(13 + Math.log2(keys.at(-1) / keys.length));
  });
});

it.each([4, 1000, 2 ** 35])('keeps to its space when u/n is %i', (gap) => {
  const keys = increasing(randomIntegers(50_000, 50_000 * gap, 1));
  const bits = (method) => bitsAKey(PredecessorSet.from(keys, { method }));
  expect(bits('auto')).toBeLessThan(8 + Math.log2(gap));
  expect(bits('z-fast')).toBeLessThan(8 + Math.log2(gap));
  expect(bits('elias-fano')).toBeLessThan(3 + Math.log2(gap));
  expect(bits('b-tree')).toBeLessThan(1.35 * (gap > 1000 ? 64 : 32));
});

it('chooses by density and size', () => {
  const methodFor = (count, gap) => PredecessorSet.from(upTo(count).map((i) => i * gap)).method;
  expect([methodFor(5000, 3), methodFor(100, 50), methodFor(5000, 50)]).toEqual(['bitvector', 'b-tree', 'z-fast']);
});

it('names what it refuses', () => {
  expect(() => PredecessorSet.from([1, 5, 5])).toThrow('keys[2] is 5 after 5');
  expect(() => PredecessorSet.from([1], { method: 'hash' })).toThrow('method must be one of auto, z-fast');
  expect(() => PredecessorSet.from([2 ** 40], { method: 'bitvector' })).toThrow(/is limited to/);
});
