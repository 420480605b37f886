import vm from 'node:vm';
import { forAll, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  bitLength,
  firstWhere,
  highestBit,
  lowestBit,
  popcount,
  sortedOrder,
  toSymbols,
} from '../src/toolkit/index.js';

it('counts and finds bits', () => {
  forAll(fc.oneof(fc.integer(), fc.constantFrom(0, -1, -(2 ** 31))), (word) => {
    const ones = upTo(32).filter((bit) => (word >>> bit) & 1);
    expect([popcount(word), lowestBit(word), highestBit(word)]).toEqual([
      ones.length,
      ones[0] ?? -1,
      ones.at(-1) ?? -1,
    ]);
  });
  for (const bits of upTo(53)) expect([bitLength(2 ** bits - 1), bitLength(2 ** bits)]).toEqual([bits, bits + 1]);
});

it('finds where a test starts to hold, and asks only within the range', () => {
  for (const start of [0, 3, 2 ** 32 - 4, 2 ** 52]) {
    for (const length of upTo(9)) {
      for (const answer of upTo(length + 1)) {
        const holds = (i) => {
          expect(i >= start && i < start + length).toBe(true);
          return i >= start + answer;
        };
        expect(firstWhere(start, start + length, holds)).toBe(start + answer);
      }
    }
  }
});

it('orders keys stably', () => {
  forAll(fc.array(fc.oneof(fc.nat(5), fc.maxSafeNat()), { maxLength: 200, size: 'max' }), (keys) => {
    const expected = upTo(keys.length).sort((a, b) => keys[a] - keys[b]);
    expect([...sortedOrder(Float64Array.from(keys), Math.max(0, ...keys))]).toEqual(expected);
  });
});

it('takes a string as UTF-8, and arrays from other realms', () => {
  expect([...toSymbols('text', 'é')]).toEqual([0xc3, 0xa9]);
  expect([...toSymbols('text', vm.runInNewContext('Uint16Array.of(300)'))]).toEqual([300]);
});
