import assert from 'node:assert/strict';
import {
  arbitraryText,
  checkIntArray,
  checkIntArrayRefusals,
  forAll,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  naivePlcp,
  naiveRows,
  refusesOutside,
  textArraySuite,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { buildRlbwt, RunLengthPlcp, SampledSuffixArray, SmallerValues, SuccinctPlcp } from '../src/index.js';
import { aroundOneB, bareRuns, NO_BWT, textSuite } from './analyses-support.js';

const known = new WeakMap();
const rowsOf = (text) => known.get(text) ?? known.set(text, naiveRows(text)).get(text);

function checkSampled(sa, text) {
  checkIntArray(sa, rowsOf(text));
  for (const [row, position] of rowsOf(text).entries()) assert.equal(sa.rowOf(position), row);
}

function checkSmaller(smaller, text) {
  const rows = rowsOf(text);
  assert.equal(smaller.length, rows.length);
  for (const [row, position] of rows.entries()) {
    let [previous, next] = [row - 1, row + 1];
    while (rows[previous] > position) previous--;
    while (rows[next] > position) next++;
    assert.equal(smaller.previous(row), previous);
    assert.equal(smaller.next(row), next < rows.length ? next : -1);
  }
}

textSuite('SA and ISA', checkSampled, (sa) => {
  checkIntArrayRefusals(sa);
  refusesOutside(sa.length, (position) => sa.rowOf(position));
})('SampledSuffixArray', {
  build: (text) => SampledSuffixArray.fromRuns(buildRlbwt(text), { spacing: 5 }),
  load: SampledSuffixArray.fromBytes,
  golden: [goldenFile(import.meta.url, 'sampled-suffix-array-1')],
});

textSuite('PSV and NSV', checkSmaller, (smaller) => {
  refusesOutside(smaller.length, (row) => smaller.previous(row));
  refusesOutside(smaller.length, (row) => smaller.next(row));
})('SmallerValues', {
  build: (text) => SmallerValues.fromRuns(buildRlbwt(text)),
  load: SmallerValues.fromBytes,
  golden: [goldenFile(import.meta.url, 'smaller-values-1')],
});

textArraySuite(naivePlcp)('SuccinctPlcp', {
  build: (text) => SuccinctPlcp.fromRuns(bareRuns(text)),
  load: SuccinctPlcp.fromBytes,
  golden: [goldenFile(import.meta.url, 'succinct-plcp-1')],
});

describe.each([2, 3, 16])('with leaps of %i symbols', (tau) => {
  const check = (text) => {
    const runs = bareRuns(text);
    for (const sampling of [undefined, 7]) checkSampled(SampledSuffixArray.fromRuns(runs, { tau, sampling }), text);
    for (const blockSize of [undefined, 1]) checkSmaller(SmallerValues.fromRuns(runs, { tau, blockSize }), text);
    assert.deepEqual([...RunLengthPlcp.fromRuns(runs, { tau }).slice()], naivePlcp(text));
  };
  it('short texts have the same arrays', () => forAll(arbitraryText, check, 40));
  it('long repeats have the same arrays', () => check(mutatedCopies(300, 8, 0.002, tau)));
  it('runs of no text are refused', () => {
    expect(() => SampledSuffixArray.fromRuns(NO_BWT, { tau })).toThrow('not the BWT');
  });
});

describe('space', () => {
  const text = mutatedCopies(1000, 400, 0.0002, 1);
  const runs = bareRuns(text);

  it.each([SampledSuffixArray, SmallerValues])('of $name follows the runs', (Class) => {
    const { result, bytes } = largestAllocation(() => Class.fromRuns(runs));
    expect(Math.max(bytes, result.byteLength)).toBeLessThan(26 * runs.lengths.length);
    expect(26 * runs.lengths.length).toBeLessThan(text.length / 8);
  });

  it('of SuccinctPlcp is 2n bits and a tenth more', () => {
    expect(8 * SuccinctPlcp.fromRuns(runs).byteLength).toBeLessThan(2.2 * text.length);
  });
});

it('takes a text past 2^32 symbols', () => {
  // The rows hold the suffixes a^0 … a^m, and then a^m b a^m … b a^m.
  const m = 2 ** 32 + 5;
  const options = { tau: 2 ** 12 };
  const sa = SampledSuffixArray.fromRuns(aroundOneB(m), { ...options, spacing: 2 ** 20 });
  expect([sa.get(2 ** 20 - 9), sa.get(2 * m + 1), sa.rowOf(m - 10)]).toEqual([2 * m + 10 - 2 ** 20, m, 2 * m - 9]);
  const smaller = SmallerValues.fromBytes(SmallerValues.fromRuns(aroundOneB(m), options).toBytes());
  expect([smaller.next(m), smaller.previous(m), smaller.previous(2 * m)]).toEqual([m + 1, -1, 2 * m - 1]);
  expect(() => SuccinctPlcp.fromRuns(aroundOneB(m))).toThrow(/use RunLengthPlcp.*limited to 2147483647/);
});

it('refuses bad options', () => {
  const runs = bareRuns('banana');
  expect(() => SampledSuffixArray.fromRuns(runs, { spacing: 0 })).toThrow('spacing must be');
  expect(() => SmallerValues.fromRuns(runs, { blockSize: 1.5 })).toThrow('blockSize must be');
  expect(() => SmallerValues.fromRuns(runs, { tau: 0 })).toThrow('tau must be');
});

it('takes the distance between samples as `sampling` or as `spacing`', () => {
  const build = (options) => SampledSuffixArray.fromRuns(buildRlbwt('abracadabra'), options);
  expect(build({ sampling: 3 }).spacing).toBe(3);
  expect(build({ sampling: 3, spacing: 5 }).toBytes()).toEqual(build({ spacing: 3 }).toBytes());
  expect(() => build({ sampling: 0 })).toThrow('sampling must be');
});
