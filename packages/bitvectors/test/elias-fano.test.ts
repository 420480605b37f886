import assert from 'node:assert/strict';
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

it.each([1, 3, 1000, 2 ** 40])('finds the first index of a value, or −1, among gaps of %i', (gap) => {
  const drawn = randomIntegers(400, 400 * gap, 1);
  const values = ascending([...drawn, ...drawn.slice(0, 50), ...upTo(200).map((i) => 7 * gap + (i >> 1))]);
  const sequence = EliasFano.from(values);
  for (const x of [0, 2 ** 53 - 1, ...values.flatMap((value) => [Math.max(0, value - 1), value, value + 1])]) {
    assert.equal(sequence.indexOf(x), values.indexOf(x));
  }
  expect(EliasFano.from([]).indexOf(0)).toBe(-1);
  for (const bad of [-1, 0.5, 2 ** 53]) expect(() => sequence.indexOf(bad)).toThrow(RangeError);
});

it.each([1, 3, 7, 1000, 2 ** 30])('takes under 2.25 + log₂(u/n) bits a value when u/n is %i', (gap) => {
  const sequence = EliasFano.from(ascending(randomIntegers(50_000, 50_000 * gap, 1)));
  expect((8 * sequence.byteLength) / 50_000).toBeLessThan(2.25 + Math.log2(gap));
});

it('names the value that is out of order', () => {
  expect(() => EliasFano.from([1, 5, 4])).toThrow('values[2] is 4 after 5');
});

it.each([1, 40, 2 ** 12, 2 ** 30])('answers on clusters and repeats among gaps of %i', (gap) => {
  const sizes = randomIntegers(30, 1500, gap);
  const starts = ascending(randomIntegers(30, 22_000 * gap, 2));
  const values = ascending(
    starts.flatMap((start, j) => [...randomIntegers(sizes[j], 1 + j * j, j)].map((x) => start + x)),
  );
  const sequence = EliasFano.from(values);
  const pair = new Float64Array(2);
  for (const [i, value] of values.entries()) {
    assert.equal(sequence.get(i), value);
    if (values[i - 1] !== value) assert.equal(sequence.rank(value), i);
    if (values[i + 1] === value) continue;
    assert.equal(sequence.predecessor(value), i);
    const between = Math.floor((value + (values[i + 1] ?? 2 ** 52)) / 2);
    assert.equal(sequence.predecessor(between), i);
    for (const x of [value, between]) assert.deepEqual([...sequence.predecessorAndValue(x, pair)], [i, value]);
  }
  assert.deepEqual([...EliasFano.from([5]).predecessorAndValue(4, pair)], [-1, -1]);
  assert.deepEqual([...sequence], values);
});

it('iterates over a range', () => {
  const values = ascending(randomIntegers(1000, 2 ** 40, 1));
  const sequence = EliasFano.from(values);
  expect([...sequence.values(100, 700)]).toEqual(values.slice(100, 700));
  expect([...sequence.values(1000), ...EliasFano.from([])]).toEqual([]);
  expect(() => sequence.values(5, 1001)).toThrow(RangeError);
});
