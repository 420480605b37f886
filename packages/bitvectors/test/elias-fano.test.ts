import { ascending, goldenFile, intArraySuite, randomIntegers, sortedIntegersSuite, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { EliasFano } from '../src/index.js';

const subject = {
  build: EliasFano.from,
  load: EliasFano.fromBytes,
  golden: [goldenFile(import.meta.url, 'elias-fano-1')],
};
intArraySuite(ascending)('EliasFano', subject);
sortedIntegersSuite(ascending)('EliasFano', subject);

it('counts the smaller values', () => {
  const values = ascending(randomIntegers(300, 200, 1));
  const sequence = EliasFano.from(values);
  for (const x of upTo(220)) expect(sequence.rank(x)).toBe(values.filter((value) => value < x).length);
});

it.each([1, 3, 1000, 2 ** 30])('takes under 3 + log₂(u/n) bits a value when u/n is %i', (gap) => {
  const sequence = EliasFano.from(ascending(randomIntegers(50_000, 50_000 * gap, 1)));
  expect((8 * sequence.byteLength) / 50_000).toBeLessThan(3 + Math.log2(gap));
});

it('names the value that is out of order', () => {
  expect(() => EliasFano.from([1, 5, 4])).toThrow('values[2] is 4 after 5');
});
