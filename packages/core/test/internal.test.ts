import vm from 'node:vm';
import { forAll, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitLength, highestBit, lowestBit, popcount, sortedOrder, toSymbols } from '../src/internal/index.js';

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
