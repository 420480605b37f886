import { goldenFile, intArraySuite, seededRandom, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { DirectCodes } from '../src/index.js';

/** Most values become small, as those that these codes are for. */
const skewed = (values) => values.map((value, i) => (i % 16 === 0 ? value : value % 2 ** (i % 7)));

for (const [name, prepare] of [
  ['any', undefined],
  ['skewed', skewed],
]) {
  intArraySuite(prepare)(`DirectCodes of ${name} values`, {
    build: (values) => DirectCodes.from(values),
    load: DirectCodes.fromBytes,
    golden: prepare ? [goldenFile(import.meta.url, 'direct-codes-1')] : [],
  });
}

const random = seededRandom(1);
const heavyTailed = upTo(100_000).map(() => Math.floor((2 ** 20 / (1 + random(2 ** 20))) ** 2));

it('is smaller than levels of any one width, and than a fifth of plain packing', () => {
  const lengths = heavyTailed.map((value) => value.toString(2).length);
  const bitsAt = (width) => lengths.reduce((sum, length) => sum + Math.ceil(length / width) * (width + 1.3), 0);
  const bits = 8 * DirectCodes.from(heavyTailed).byteLength;
  expect(bits).toBeLessThan(Math.min(...upTo(40).map((i) => bitsAt(i + 1))));
  expect(bits).toBeLessThan((Math.max(...lengths) * lengths.length) / 5);
});

it('trades space for fewer levels', () => {
  const codes = [1, 2, 3, 4].map((maxLevels) => DirectCodes.from(heavyTailed, { maxLevels }));
  expect(codes.map(({ levels }) => levels)).toEqual([1, 2, 3, 4]);
  for (const i of [1, 2, 3]) expect(codes[i].byteLength).toBeLessThan(codes[i - 1].byteLength);
  expect([...codes[3].slice(99_000)]).toEqual(heavyTailed.slice(99_000));
  expect(() => DirectCodes.from([1], { maxLevels: 0 })).toThrow('maxLevels');
});
