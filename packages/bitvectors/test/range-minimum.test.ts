import assert from 'node:assert/strict';
import { conformance, goldenFile, probes, randomIntegers, refusesOutside, seededRandom, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RangeMinimum } from '../src/index.js';

conformance({
  name: 'range minima',
  cases: () => [
    ['no values', []],
    ['equal values', upTo(5000).fill(7)],
    ['a rise', upTo(5000)],
    ['a fall', upTo(5000).reverse()],
    ['teeth', upTo(30_000).map((i) => i % 777)],
    ['many ties', randomIntegers(30_000, 3, 1)],
    ['random values', randomIntegers(30_000, 2 ** 50, 2)],
    ['fractions and infinities', [0.5, -0.25, Infinity, -Infinity, 1e300, -Infinity]],
  ],
  arbitrary: fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 300, size: 'max' }),
  fixed: () => randomIntegers(2500, 1000, 7),
  check(minima, values) {
    assert.equal(minima.length, values.length);
    const random = seededRandom(1);
    for (const start of probes(values.length + 1, 300, random)) {
      const end = start + random(Math.min(2 ** random(16), values.length - start) + 1);
      let least = -1;
      for (let i = start; i < end; i++) if (least < 0 || values[i] < values[least]) least = i;
      assert.equal(minima.argMin(start, end), least);
    }
  },
  checkRefusals(minima) {
    refusesOutside(minima.length + 1, (end) => minima.argMin(0, end));
    refusesOutside(3, (start) => minima.argMin(start, 2));
    expect(() => RangeMinimum.from([1, Number.NaN])).toThrow('values[1] must be a number');
  },
})('RangeMinimum', {
  build: (values) => RangeMinimum.from(values),
  load: RangeMinimum.fromBytes,
  golden: [goldenFile(import.meta.url, 'range-minimum-1')],
});

it('takes under 2.3 bits a value', () => {
  expect(8 * RangeMinimum.from(randomIntegers(100_000, 2 ** 40, 1)).byteLength).toBeLessThan(230_000);
});
