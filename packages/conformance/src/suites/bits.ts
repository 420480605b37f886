import assert from 'node:assert/strict';
import type { Bits } from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import { seededRandom, upTo } from '../fixtures/random.js';
import type { Suite } from '../suite.js';

/** `length` bits, of which those at `ones` are set. */
export interface BitsInput {
  readonly length: number;
  /** In ascending order. */
  readonly ones: number[];
}

/** Past this many bits, the suite checks every rare bit, and the others at a stride that is coprime to all block sizes. */
const CHECKED_IN_FULL = 4096;
const STRIDE = 11;

function where(length: number, isOne: (i: number) => boolean): BitsInput {
  return { length, ones: upTo(length).filter(isOne) };
}

/** `length` bits, each set with probability `density`. */
export function randomBits(length: number, density: number, seed: number): BitsInput {
  const random = seededRandom(seed);
  return where(length, () => random(1e6) < density * 1e6);
}

/** Holds an implementation to the `Bits` interface. */
export const bitsSuite: Suite<BitsInput, Bits> = {
  name: 'Bits',
  cases: () => [
    ...[0, 1, 31, 32, 33, 63, 64, 255, 256, 257, 512, 1680, 4096].flatMap((length): [string, BitsInput][] => [
      [`${length} zeros`, where(length, () => false)],
      [`${length} ones`, where(length, () => true)],
    ]),
    ...[0.001, 0.05, 0.5, 0.95, 0.999].map((density): [string, BitsInput] => [
      `density ${density}`,
      randomBits(70_000, density, 1),
    ]),
    ['long runs', where(100_000, (i) => Math.floor(i / 9001) % 2 === 1)],
    ['only the ends', where(80_000, (i) => i === 0 || i === 79_999)],
  ],
  generate(random, scale) {
    const percent = random(101);
    return where(random(Math.ceil(700 * scale) + 1), () => random(100) < percent);
  },
  fixed: () => randomBits(1500, 0.4, 7),
  check(bits, { length, ones }) {
    assert.deepEqual([bits.length, bits.ones], [length, ones.length]);
    const rareBit = [length - ones.length, ones.length].findIndex((count) => count < length / STRIDE);
    let seen = 0;
    for (let i = 0; i < length; i++) {
      const bit = ones[seen] === i ? 1 : 0;
      if (i < CHECKED_IN_FULL || i % STRIDE === 0 || bit === rareBit || i === length - 1) {
        assert.equal(bits.get(i), bit);
        assert.equal(bits.rank1(i), seen);
        assert.equal(bits.rank0(i), i - seen);
        assert.equal(bit ? bits.select1(seen) : bits.select0(i - seen), i);
      }
      seen += bit;
    }
    assert.deepEqual([bits.rank1(length), bits.rank0(length)], [seen, length - seen]);
    assert.deepEqual([bits.select1(seen), bits.select0(length - seen), bits.select1(2 ** 40)], [-1, -1, -1]);
  },
  checkRefusals(bits) {
    refusesOutside(bits.length, (i) => bits.get(i));
    refusesOutside(bits.length + 1, (i) => bits.rank1(i));
    refusesOutside(bits.length + 1, (i) => bits.rank0(i));
    refusesOutside(2 ** 53, (k) => bits.select1(k));
    refusesOutside(2 ** 53, (k) => bits.select0(k));
  },
};
