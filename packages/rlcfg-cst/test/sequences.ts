import { fibonacciWord, mutatedCopies, naiveLcpRows, seededRandom, upTo } from '@refrain/testkit';
import fc from 'fast-check';

/** The values whose differences are `steps`, raised until the least is 0. */
export function summed(steps: readonly number[]): number[] {
  let value = 0;
  const values = steps.map((step) => {
    value += step;
    return value;
  });
  const least = values.reduce((a, b) => Math.min(a, b), 0);
  return values.map((one) => one - least);
}

export const repeat = (unit: readonly number[], times: number) => upTo(times).flatMap(() => unit);

/** Runs of runs of small steps, so that run rules rise, fall and stay level at several heights. */
export const arbitrarySteps: fc.Arbitrary<number[]> = fc
  .array(
    fc.tuple(
      fc.array(fc.tuple(fc.array(fc.integer({ min: -2, max: 2 }), { maxLength: 3 }), fc.nat(5)), { maxLength: 3 }),
      fc.nat(5),
    ),
    { maxLength: 4 },
  )
  .map((outer) =>
    outer.flatMap(([inner, times]) =>
      repeat(
        inner.flatMap(([unit, copies]) => repeat(unit, copies)),
        times,
      ),
    ),
  );

/** Named arrays that are long enough for a start rule under several levels, and for several pieces of a stream. */
export function longArrays(): [string, number[]][] {
  const random = seededRandom(1);
  return [
    ['an LCP array', naiveLcpRows(mutatedCopies(300, 20, 0.01, 1))],
    ['random values with many ties', upTo(9000).map(() => random(6))],
    ['a random walk', summed(upTo(5000).map(() => random(41) - 20))],
    ['a Fibonacci word', [...fibonacciWord(9000)]],
    [
      'teeth that rise, stay and fall',
      summed(
        [
          [3, -2],
          [2, -2],
          [2, -3],
        ].flatMap((unit) => repeat(unit, 500)),
      ),
    ],
    ['values up to 2^53', upTo(2000).map(() => [0, 1, 2 ** 31, 2 ** 53 - 2, 2 ** 53 - 1][random(5)])],
  ];
}
