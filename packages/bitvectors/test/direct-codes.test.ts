import { PackedArray } from '@refrain/core';
import { goldenFile, intArraySuite, seededRandom, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { BitVector, DirectCodes } from '../src/index.js';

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

/** The bytes of levels that all have one width. */
function bytesAtWidth(values, width) {
  const goOn = upTo(values.length).filter((i) => values[i] >= 2 ** width);
  const chunks = PackedArray.from(values.map((value) => value % 2 ** width)).byteLength;
  if (goOn.length === 0) return chunks;
  const rests = goOn.map((i) => Math.floor(values[i] / 2 ** width));
  return chunks + BitVector.fromPositions(values.length, goOn).byteLength + bytesAtWidth(rests, width);
}

it('is smaller than levels of any one width, and than a fifth of plain packing', () => {
  const { byteLength } = DirectCodes.from(heavyTailed);
  for (const width of [1, 2, 3, 4, 8]) expect(byteLength).toBeLessThan(bytesAtWidth(heavyTailed, width));
  expect(byteLength).toBeLessThan(PackedArray.from(heavyTailed).byteLength / 5);
});

it('trades space for fewer levels', () => {
  const codes = [1, 2, 3, 4].map((maxLevels) => DirectCodes.from(heavyTailed, { maxLevels }));
  expect(codes.map(({ levels }) => levels)).toEqual([1, 2, 3, 4]);
  for (const i of [1, 2, 3]) expect(codes[i].byteLength).toBeLessThan(codes[i - 1].byteLength);
  expect([...codes[3].slice(99_000)]).toEqual(heavyTailed.slice(99_000));
  expect(() => DirectCodes.from([1], { maxLevels: 0 })).toThrow('maxLevels');
});
