import { ascending, randomIntegers, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { EliasFano } from '../src/index.js';
import { DENSE, KINDS, LONG } from './kinds.js';

/** Appends something at random to `builder`, and returns the bits that it should add. */
function appendAny(builder, random) {
  const bit = random(2);
  const count = random(100);
  const word = random(2 ** 32) | (bit && random(2 ** 32));
  switch (random(4)) {
    case 0:
      builder.appendBit(bit);
      return [bit];
    case 1:
      builder.appendRun(bit, count);
      return Array(count).fill(bit);
    case 2:
      builder.appendWord(bit ? word : word >>> 0, Math.min(count, 32));
      return upTo(Math.min(count, 32)).map((i) => (word >>> i) & 1);
    default:
      builder.appendOneAt(builder.length + count);
      return [...Array(count).fill(0), 1];
  }
}

describe.each(KINDS)('the builder of %s', (_, Kind) => {
  it('gives the same bytes as fromPositions, however often it is finished', () => {
    const random = seededRandom(1);
    const builder = Kind.builder();
    const plain = [];
    for (let round = 0; round < 20; round++) {
      const ones = upTo(plain.length).filter((i) => plain[i]);
      const length = plain.length + 17 * round;
      expect(builder.finish(length).toBytes()).toEqual(Kind.fromPositions(length, ones).toBytes());
      for (let step = 0; step < round; step++) plain.push(...appendAny(builder, random));
    }
    expect(builder.finish().length).toBe(plain.length);
  });

  it('refuses bad input, and loses nothing', () => {
    const builder = Kind.builder().appendOneAt(4);
    expect(() => builder.appendOneAt(4)).toThrow('position must be an integer in [5, 2^53), but is 4');
    expect(() => builder.appendBit(2)).toThrow(RangeError);
    expect(() => builder.appendRun(1, -1)).toThrow(RangeError);
    expect(() => builder.appendWord(2 ** 32)).toThrow(RangeError);
    expect(() => builder.appendWord(1, 33)).toThrow(RangeError);
    expect(() => builder.finish(4)).toThrow(RangeError);
    const tooMany = DENSE.some(([, dense]) => dense === Kind) ? 2 ** 32 - 5 : 2 ** 53 - 5;
    expect(() => builder.appendRun(1, tooMany)).toThrow(expect.objectContaining({ name: 'LimitError' }));
    expect(builder.finish().toBytes()).toEqual(Kind.fromPositions(5, [4]).toBytes());
  });
});

it.each(LONG)('the builder of %s takes positions up to 2^53', (_, Kind) => {
  const ones = [0, 2 ** 32, 2 ** 53 - 2];
  const bits = ones.reduce((builder, at) => builder.appendOneAt(at), Kind.builder()).finish();
  expect(upTo(3).map((k) => bits.select1(k))).toEqual(ones);
});

describe('the builder of EliasFano', () => {
  it.each([[[]], [[0, 0, 127, 255, 2 ** 53 - 1]], [ascending(randomIntegers(3000, 2 ** 22, 1))]])(
    'gives the same bytes as from',
    (values) => {
      const builder = values.reduce((partial, value) => partial.append(value), EliasFano.builder());
      expect(builder.length).toBe(values.length);
      expect(builder.finish().toBytes()).toEqual(EliasFano.from(values).toBytes());
    },
  );

  it('refuses a value out of order', () => {
    expect(() => EliasFano.builder().append(5).append(4)).toThrow('value must be an integer in [5, 2^53), but is 4');
  });
});
