import { bitsSuite, goldenFile, randomBits, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { BitVector } from '../src/index.js';

bitsSuite('BitVector', {
  build: ({ length, ones }) => BitVector.fromPositions(length, ones),
  load: BitVector.fromBytes,
  golden: [goldenFile(import.meta.url, 'bit-vector-1')],
});

it.each([0, 0.01, 0.5, 0.99, 1])('finds the nearest bits at density %d', (density) => {
  const { length, ones } = randomBits(1000, density, 1);
  const zeros = upTo(length).filter((i) => !ones.includes(i));
  const bits = BitVector.fromPositions(length, ones);
  for (const i of upTo(length + 1)) {
    expect(bits.nextOne(i)).toBe(ones.find((at) => at >= i) ?? -1);
    expect(bits.nextZero(i)).toBe(zeros.find((at) => at >= i) ?? -1);
    if (i < length) expect(bits.previousOne(i)).toBe(ones.findLast((at) => at <= i) ?? -1);
  }
});

it.each([0, 5, 32, 70])('ignores dirty padding after %i bits', (length) => {
  const bits = BitVector.fromWords(length, new Uint32Array(4).fill(0xffffffff));
  expect(bits.toBytes()).toEqual(BitVector.fromPositions(length, upTo(length)).toBytes());
});

it('takes at most 1.32 bits a bit', () => {
  const { length, ones } = randomBits(1_000_000, 0.5, 1);
  expect((8 * BitVector.fromPositions(length, ones).byteLength) / length).toBeLessThan(1.32);
});

it('refuses bad input', () => {
  expect(() => BitVector.fromPositions(10, [1, 1])).toThrow('positions[1] is 1 after 1');
  expect(() => BitVector.fromPositions(10, [10])).toThrow(RangeError);
  expect(() => BitVector.fromWords(33, new Uint32Array(1))).toThrow(RangeError);
  expect(() => BitVector.fromWords(8, new Uint8Array(4))).toThrow(TypeError);
  expect(() => BitVector.fromPositions(2 ** 32, [])).toThrow(expect.objectContaining({ name: 'LimitError' }));
});
