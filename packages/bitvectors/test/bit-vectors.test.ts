import assert from 'node:assert/strict';
import { bitsSuite, goldenFile, randomBits, refusesOutside, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { BitVector, RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '../src/index.js';
import { DENSE, KINDS, LONG } from './kinds.js';

const bitsEach = (bits, count) => (8 * bits.byteLength) / count;

for (const [name, Kind] of KINDS) {
  bitsSuite(name, {
    build: ({ length, ones }) => Kind.fromPositions(length, ones),
    load: Kind.fromBytes,
    golden: [goldenFile(import.meta.url, `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}-1`)],
  });
}

describe.each(KINDS)('%s', (_, Kind) => {
  it.each([0, 0.01, 0.5, 0.99, 1])('finds the nearest bits at density %d', (density) => {
    const { length, ones } = randomBits(1000, density, 1);
    const zeros = upTo(length).filter((i) => !ones.includes(i));
    const bits = Kind.fromPositions(length, ones);
    for (const i of upTo(length + 1)) {
      assert.equal(bits.nextOne(i), ones.find((at) => at >= i) ?? -1);
      if (Kind === BitVector) assert.equal(bits.nextZero(i), zeros.find((at) => at >= i) ?? -1);
      if (i < length) assert.equal(bits.previousOne(i), ones.findLast((at) => at <= i) ?? -1);
    }
  });

  it.each([0, 5, 32, 70])('ignores dirty padding after %i bits', (length) => {
    const bits = Kind.fromWords(length, new Uint32Array(4).fill(0xffffffff));
    expect(bits.toBytes()).toEqual(Kind.fromPositions(length, upTo(length)).toBytes());
  });

  it('refuses bad input', () => {
    expect(() => Kind.fromPositions(10, [1, 1])).toThrow('positions[1] is 1 after 1');
    expect(() => Kind.fromPositions(10, [10])).toThrow(RangeError);
    expect(() => Kind.fromPositions(-1, [])).toThrow(RangeError);
    expect(() => Kind.fromWords(33, new Uint32Array(1))).toThrow(RangeError);
    expect(() => Kind.fromWords(8, new Float32Array(4))).toThrow(TypeError);
    const bits = Kind.fromPositions(10, [3]);
    refusesOutside(11, (i) => bits.nextOne(i));
    refusesOutside(10, (i) => bits.previousOne(i));
  });
});

it.each(DENSE)('%s refuses 2^32 bits', (_, Kind) => {
  expect(() => Kind.fromPositions(2 ** 32, [])).toThrow(expect.objectContaining({ name: 'LimitError' }));
});

it.each(LONG)('%s is exact up to 2^53', (_, Kind) => {
  const length = Number.MAX_SAFE_INTEGER;
  const clusters = [0, 2 ** 31 - 300, 2 ** 32 - 300, 2 ** 52 + 1, length - 899];
  const ones = clusters.flatMap((start) => upTo(899).flatMap((j) => (j % 3 === 2 ? [] : [start + j])));
  const bits = Kind.fromBytes(Kind.fromPositions(length, ones).toBytes());
  for (const [k, at] of ones.entries()) {
    assert.deepEqual([bits.select1(k), bits.rank1(at), bits.rank1(at + 1), bits.get(at)], [at, k, k + 1, 1]);
    if (at === 0 || ones[k - 1] === at - 1) continue;
    assert.deepEqual([bits.get(at - 1), bits.select0(at - 1 - k)], [0, at - 1]);
    assert.deepEqual([bits.nextOne(at - 1), bits.previousOne(at - 1)], [at, ones[k - 1]]);
  }
});

it('codes RRR blocks of every class, with the first and last offset of each', () => {
  const random = seededRandom(1);
  const blocks = upTo(57).flatMap((ones) => [
    upTo(56).map((i) => i < ones),
    upTo(56).map((i) => i >= ones),
    ...upTo(10).map(() => upTo(56).map(() => random(56) < ones)),
  ]);
  const plain = blocks.flat();
  const ones = upTo(plain.length).filter((i) => plain[i]);
  const bits = RrrBitVector.fromPositions(plain.length, ones);
  assert.deepEqual(
    upTo(plain.length).filter((i) => bits.get(i)),
    ones,
  );
});

it('makes a run-length bitvector from runs that touch or are empty', () => {
  const bits = RunLengthBitVector.fromRuns(12, [1, 3, 6, 9, 12], [2, 1, 0, 3, 0]);
  expect(bits.runs).toBe(2);
  expect(bits.toBytes()).toEqual(RunLengthBitVector.fromPositions(12, [1, 2, 3, 9, 10, 11]).toBytes());
  expect(RunLengthBitVector.fromRuns(2 ** 52, [5], [2 ** 51]).select0(5)).toBe(2 ** 51 + 5);
  expect(() => RunLengthBitVector.fromRuns(12, [1, 2], [2, 1])).toThrow('starts[1]');
  expect(() => RunLengthBitVector.fromRuns(12, [10], [3])).toThrow('lengths[0]');
  expect(() => RunLengthBitVector.fromRuns(12, [10], [])).toThrow('lengths.length');
});

describe('space', () => {
  it.each([0.01, 0.05, 0.5])('is within the stated bounds at density %d', (density) => {
    const { length, ones } = randomBits(500_000, density, 1);
    const share = ones.length / length;
    const entropy = -share * Math.log2(share) - (1 - share) * Math.log2(1 - share);
    expect(bitsEach(BitVector.fromPositions(length, ones), length)).toBeLessThan(1.32);
    expect(bitsEach(SmallBitVector.fromPositions(length, ones), length)).toBeLessThan(1.07);
    expect(bitsEach(RrrBitVector.fromPositions(length, ones), length)).toBeLessThan(entropy + 0.16);
    expect(bitsEach(SparseBitVector.fromPositions(length, ones), ones.length)).toBeLessThan(3.9 - Math.log2(share));
  });

  it('of a run-length bitvector follows its runs', () => {
    const starts = upTo(5000).map((run) => run * 2 ** 30);
    const bits = RunLengthBitVector.fromRuns(5000 * 2 ** 30, starts, new Uint32Array(5000).fill(2 ** 20));
    expect(bitsEach(bits, 5000)).toBeLessThan(4.6 + 30 + 20);
  });
});
