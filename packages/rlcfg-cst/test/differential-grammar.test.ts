import assert from 'node:assert/strict';
import { forAll, goldenFile, intArraySuite, refusesOutside, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { DifferentialGrammar } from '../src/index.js';
import { arbitrarySteps, longArrays, summed } from './sequences.js';

intArraySuite()('DifferentialGrammar', {
  build: DifferentialGrammar.from,
  load: DifferentialGrammar.fromBytes,
  golden: [goldenFile(import.meta.url, 'differential-grammar-1')],
});

function checkSearches(values: number[], rounds: number) {
  const array = DifferentialGrammar.fromBytes(DifferentialGrammar.from(values).toBytes());
  const { length } = values;
  const random = seededRandom(length);
  const nearest = (i, step, bound) => {
    let at = i + step;
    while (values[at] >= bound) at += step;
    return at < length ? at : -1;
  };
  for (let round = 0; round < rounds && length > 0; round++) {
    const i = random(length);
    const bound = Math.min(2 ** 53 - 1, values[random(length)] + random(2));
    assert.equal(array.get(i), values[i]);
    assert.equal(array.previousSmaller(i), nearest(i, -1, values[i]));
    assert.equal(array.nextSmaller(i), nearest(i, 1, values[i]));
    assert.equal(array.previousSmaller(i, bound), nearest(i, -1, bound));
    assert.equal(array.nextSmaller(i, bound), nearest(i, 1, bound));

    const end = Math.min(length, i + 1 + random([4, 60, length][round % 3]));
    const minimum = Math.min(...values.slice(i, end));
    const minima = upTo(end - i).flatMap((offset) => (values[i + offset] === minimum ? i + offset : []));
    assert.equal(array.minimum(i, end), minimum);
    assert.equal(array.argMin(i, end), minima[0]);
    assert.equal(array.countMinima(i, end), minima.length);
    for (const k of [0, random(minima.length), minima.length - 1, minima.length]) {
      assert.equal(array.selectMinimum(i, end, k), minima[k] ?? -1);
    }
  }
}

describe('the searches of a DifferentialGrammar', () => {
  it.each(longArrays())('agree with a scan of %s', (_, values) => checkSearches(values, 600));

  it('agree with a scan of nested runs', () => forAll(arbitrarySteps, (steps) => checkSearches(summed(steps), 90)));

  it('find nothing in an empty range', () => {
    for (const array of [DifferentialGrammar.from([]), DifferentialGrammar.from([4, 2])]) {
      const at = array.length;
      const answers = [array.minimum(at, at), array.argMin(at, at), array.selectMinimum(at, at, 0)];
      expect([...answers, array.countMinima(at, at)]).toEqual([-1, -1, -1, 0]);
    }
  });

  it('pass runs longer than 2^32 in one step', () => {
    const long = 2 ** 40;
    const array = DifferentialGrammar.builder().append(5, long).append(3, long).append(9).append(3, long).finish();
    expect(array.length).toBe(3 * long + 1);
    expect(array.slice(2 * long - 1, 2 * long + 2)).toEqual(Uint32Array.of(3, 9, 3));
    expect(array.argMin(7, 3 * long)).toBe(long);
    expect(array.countMinima(7, 3 * long)).toBe(2 * long - 1);
    expect(array.selectMinimum(7, 3 * long, long + 2 ** 35)).toBe(2 * long + 1 + 2 ** 35);
    expect([array.nextSmaller(1), array.previousSmaller(2 * long), array.previousSmaller(long + 9)]).toEqual([
      long,
      2 * long - 1,
      -1,
    ]);
  });

  it('refuse bad arguments', () => {
    const array = DifferentialGrammar.from([3, 1, 4, 1, 5]);
    for (const method of ['minimum', 'argMin', 'countMinima', 'selectMinimum']) {
      refusesOutside(6, (end) => array[method](0, end, 0));
      refusesOutside(3, (start) => array[method](start, 2, 0));
    }
    refusesOutside(2 ** 53, (k) => array.selectMinimum(0, 5, k));
    for (const method of ['previousSmaller', 'nextSmaller']) {
      refusesOutside(5, (i) => array[method](i));
      refusesOutside(5, (i) => array[method](i, 2));
      refusesOutside(2 ** 53, (bound) => array[method](2, bound));
    }
    refusesOutside(2 ** 53, (value) => DifferentialGrammar.from([0, value]));
    expect(() => DifferentialGrammar.from([0, -1])).toThrow(/values\[1\]/);
  });
});
