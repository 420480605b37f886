import assert from 'node:assert/strict';
import type { IntArray, SortedIntegers } from '@refrain/core';
import { refusesOutside } from '../fixtures/checks.js';
import { probes, type Random, seededRandom, upTo } from '../fixtures/random.js';
import type { Suite } from '../suite.js';

const MAX = Number.MAX_SAFE_INTEGER;

export function randomIntegers(count: number, bound: number, seed: number): number[] {
  const random = seededRandom(seed);
  return upTo(count).map(() => random(bound));
}

export function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

export function increasing(values: readonly number[]): number[] {
  return ascending([...new Set(values)]);
}

/** The inputs of both suites, each passed through `arrange`. */
function inputs(arrange: (values: number[]) => number[]) {
  const cases = (): [string, number[]][] => [
    ['no values', []],
    ['one zero', [0]],
    ['only zeros', upTo(100).fill(0)],
    ['only the largest value', [MAX]],
    [
      'values around the powers of two',
      [31, 32, 52].flatMap((bits) => [-1, 0, 1].map((d) => 2 ** bits + d)).concat(0, MAX),
    ],
    ['consecutive values', upTo(3000)],
    ['two far clusters', [...randomIntegers(2000, 5000, 1), ...randomIntegers(2000, 5000, 2).map((x) => MAX - x)]],
    ['clusters of every size', upTo(3000).map((i) => Math.floor(1.012 ** i))],
    ...[1, 7, 16, 31, 32, 33, 47, 53].map((bits): [string, number[]] => [
      `${bits} bits`,
      randomIntegers(1500, 2 ** bits, bits),
    ]),
  ];
  return {
    cases: () => cases().map(([name, values]): [string, number[]] => [name, arrange(values)]),
    generate(random: Random, scale: number) {
      const bound = 2 ** random(54);
      // One value in eight lies at an end of the range.
      const draw = () => (random(8) > 0 ? random(bound) : random(2) * (bound - 1));
      return arrange(upTo(random(Math.ceil(80 * scale) + 1)).map(draw));
    },
    fixed: () => arrange(randomIntegers(200, 2 ** 34, 7)),
  };
}

/** Compares every cell of `array`, and some slices, with `values`. */
function checkIntArray(array: IntArray, values: readonly number[]): void {
  assert.equal(array.length, values.length);
  for (let i = 0; i < values.length; i++) assert.equal(array.get(i), values[i]);
  const random = seededRandom(1);
  assert.deepEqual([...array.slice(0, values.length)], values);
  for (const start of probes(values.length + 1, 20, random)) {
    const end = start + random(Math.min(100, values.length - start) + 1);
    assert.deepEqual([...array.slice(start, end)], values.slice(start, end));
  }
}

function checkIntArrayRefusals(array: IntArray): void {
  refusesOutside(array.length, (i) => array.get(i));
  refusesOutside(array.length + 1, (end) => array.slice(0, end));
  refusesOutside(3, (start) => array.slice(start, 2));
}

/** Holds an implementation to the `IntArray` interface, on values of up to 53 bits. */
export const intArraySuite: Suite<number[], IntArray> = {
  name: 'IntArray',
  ...inputs((values) => values),
  check: checkIntArray,
  checkRefusals: checkIntArrayRefusals,
};

/** Holds an implementation to the `SortedIntegers` interface. The inputs ascend, and may repeat a value. */
export const sortedIntegersSuite: Suite<number[], SortedIntegers> = {
  name: 'SortedIntegers',
  ...inputs(ascending),
  check(sorted, values) {
    assert.equal(sorted.length, values.length);
    for (let i = 0; i < values.length; i++) assert.equal(sorted.get(i), values[i]);
    const random = seededRandom(1);
    const near = probes(values.length, 400, random).flatMap((i) => [values[i] - 1, values[i], values[i] + 1]);
    const queries = [0, MAX, ...near, ...probes((values.at(-1) ?? 0) + 1, 200, random)];
    for (const x of queries.filter((query) => query >= 0 && query <= MAX)) {
      assert.equal(
        sorted.predecessor(x),
        values.findLastIndex((value) => value <= x),
      );
      assert.equal(
        sorted.successor(x),
        values.findIndex((value) => value >= x),
      );
    }
  },
  checkRefusals(sorted) {
    refusesOutside(sorted.length, (i) => sorted.get(i));
    refusesOutside(2 ** 53, (x) => sorted.predecessor(x));
    refusesOutside(2 ** 53, (x) => sorted.successor(x));
  },
};
