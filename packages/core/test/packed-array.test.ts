import { goldenFile, intArraySuite, randomIntegers, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { PackedArray } from '../src/index.js';

intArraySuite()('PackedArray', {
  build: (values) => PackedArray.from(values),
  load: PackedArray.fromBytes,
  golden: [goldenFile(import.meta.url, 'packed-array-1')],
});

it.each(upTo(54))('takes exactly %i bits a value when asked to', (width) => {
  const values = [2 ** width - 1, ...randomIntegers(999, 2 ** width, width)];
  const packed = PackedArray.from(values, { width });
  expect([...packed.slice()]).toEqual(values);
  expect(PackedArray.from(values).width).toBe(width);
  expect(packed.byteLength).toBeLessThanOrEqual((1000 * width) / 8 + 8);
});

it('names the value that does not fit', () => {
  expect(() => PackedArray.from([1, 8], { width: 3 })).toThrow('values[1] must be an integer in [0, 8), but is 8');
  expect(() => PackedArray.from([2 ** 53])).toThrow(RangeError);
  expect(() => PackedArray.from([0.5])).toThrow(RangeError);
  expect(() => PackedArray.from([1], { width: 54 })).toThrow(/width/);
  expect(() => PackedArray.from(null)).toThrow(TypeError);
});
