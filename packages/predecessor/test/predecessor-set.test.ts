import { goldenFile, increasing, randomIntegers, sortedIntegersSuite } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { PredecessorSet } from '../src/index.js';

sortedIntegersSuite(increasing)('PredecessorSet', {
  build: (keys) => PredecessorSet.from(keys),
  load: PredecessorSet.fromBytes,
  golden: [goldenFile(import.meta.url, 'predecessor-set-1')],
});

it.each([4, 1000, 2 ** 35])('takes under 8 + log₂(u/n) bits a key when u/n is %i', (gap) => {
  const keys = increasing(randomIntegers(50_000, 50_000 * gap, 1));
  expect((8 * PredecessorSet.from(keys).byteLength) / keys.length).toBeLessThan(8 + Math.log2(gap));
});

it('names the key that is repeated', () => {
  expect(() => PredecessorSet.from([1, 5, 5])).toThrow('keys[2] is 5 after 5');
});
