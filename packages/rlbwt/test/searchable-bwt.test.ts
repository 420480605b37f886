import assert from 'node:assert/strict';
import {
  bytesOf,
  conformance,
  goldenFile,
  mutatedCopies,
  naiveBwt,
  naiveRange,
  naiveRows,
  naiveRuns,
  probes,
  refusesOutside,
  samplePatterns,
  sampleTexts,
  seededRandom,
  sequenceSuite,
  textInputs,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MoveBwt, Rlbwt } from '../src/index.js';
import { runsFor } from './naive.js';

const searchableBwtSuite = conformance({
  name: 'SearchableBwt',
  ...textInputs,
  check(bwt, text) {
    const [rows, runs, random] = [naiveRows(text), naiveRuns(text), seededRandom(1)];
    assert.deepEqual([bwt.length, bwt.runs], [rows.length, runs.length]);
    for (const pattern of samplePatterns(text, 60, random)) {
      const expected = naiveRange(text, rows, pattern);
      const cut = random(pattern.length + 1);
      for (const match of [bwt.search(pattern), bwt.search(pattern.subarray(cut)).prepend(pattern.subarray(0, cut))]) {
        assert.deepEqual({ start: match.start, end: match.end }, expected);
        const { run, steps } = match.toehold();
        if (match.end > 0) assert.equal(runs[run].first - steps, rows[match.start]);
      }
      assert.equal(bwt.count(pattern), expected.end - expected.start);
    }
    for (const row of probes(rows.length, 10, random)) {
      const skip = random(rows[row] + 1);
      const end = rows[row] - skip;
      const length = random(end + 1);
      assert.deepEqual(bwt.extractBefore(row, length, skip), text.slice(end - length, end));
      assert.throws(() => bwt.extractBefore(row, end + 1, skip), RangeError);
    }
    assert.deepEqual(bwt.toRuns(), runsFor(text));
    bwt.verify();
  },
  checkRefusals(bwt) {
    refusesOutside(bwt.length, (row) => bwt.extractBefore(row, 0));
    refusesOutside(bwt.length, (length) => bwt.extractBefore(0, length));
    assert.throws(() => bwt.search(65), TypeError);
  },
});

const rlbwt = {
  build: (text) => Rlbwt.from(runsFor(text)),
  load: Rlbwt.fromBytes,
  golden: [goldenFile(import.meta.url, 'rlbwt-1')],
};
searchableBwtSuite('Rlbwt', rlbwt);
sequenceSuite(naiveBwt)('Rlbwt', rlbwt);
searchableBwtSuite('MoveBwt', {
  build: (text) => MoveBwt.from(runsFor(text), { balance: 2 }),
  load: MoveBwt.fromBytes,
  golden: [goldenFile(import.meta.url, 'move-bwt-1'), goldenFile(import.meta.url, 'move-bwt-labelled-1')],
});

it.each(sampleTexts())('has LF and Ψ of %s', (_, text) => {
  const [bwt, rows] = [rlbwt.build(text), naiveRows(text)];
  const shifted = (by) => rows.map((position) => rows.indexOf((position + by + rows.length) % rows.length));
  expect(rows.map((_, row) => bwt.lf(row))).toEqual(shifted(-1));
  expect(rows.map((_, row) => bwt.psi(row))).toEqual(shifted(1));
  const runOfRow = naiveRuns(text).flatMap(({ length }, run) => Array(length).fill(run));
  expect(rows.map((_, row) => bwt.runOf(row))).toEqual(runOfRow);
  expect(runOfRow.map((run) => bwt.startOf(run))).toEqual(runOfRow.map((run) => runOfRow.indexOf(run)));
  expect(bwt.sentinelRow).toBe(rows.indexOf(0));
  expect(MoveBwt.from(runsFor(text), { balance: 2 }).phrases).toBeLessThanOrEqual(2 * bwt.runs);
});

it.each(sampleTexts())('finds true toeholds, the same in each engine, near the rows of %s', (_, text) => {
  const [bwt, rows, runs] = [MoveBwt.from(runsFor(text), { balance: 2 }), naiveRows(text), naiveRuns(text)];
  const other = MoveBwt.from(runsFor(text), { balance: 2, engine: 'javascript' });
  for (const distance of [0, 1, 5, 60]) {
    const found = rows.flatMap((_, row) => {
      const toehold = bwt.footholdNear(row, distance);
      assert.deepEqual(other.footholdNear(row, distance), toehold);
      if (!toehold) return [];
      assert.ok(Math.abs(toehold.row - row) <= distance);
      assert.equal(runs[toehold.run].first - toehold.steps, rows[toehold.row]);
      return [row];
    });
    expect(found.length).toBeGreaterThanOrEqual(runs.length);
  }
  refusesOutside(rows.length, (row) => bwt.footholdNear(row, 1));
});

describe.each([
  ['Rlbwt', Rlbwt, 5],
  ['MoveBwt', MoveBwt, 14],
])('%s', (_, Type, bytesPerRun) => {
  it('gives the worked values of NT', () => {
    const bwt = Type.from(runsFor(bytesOf('baababaabaabab')));
    expect([...bwt.toRuns().lengths]).toEqual([6, 6, 1, 2]);
    expect([bwt.search('ab').start, bwt.search('ab').end, bwt.search('bab').start]).toEqual([4, 9, 13]);
  });

  it('takes space that follows the runs', () => {
    const bwt = Type.from(runsFor(mutatedCopies(500, 100, 0.005, 1)));
    expect(bwt.byteLength / bwt.runs).toBeLessThan(bytesPerRun);
  });

  it('searches a text of 2^35 symbols', () => {
    // The BWT of a^k b^k is b $ a^(k-1) b^(k-1) a.
    const k = 2 ** 34;
    const bwt = Type.from({
      symbols: bytesOf('b\0aba'),
      lengths: Float64Array.of(1, 1, k - 1, k - 1, 1),
      sentinelRun: 1,
    });
    expect(['', 'a', 'aaa', 'ab', 'aabb', 'bb', 'ba'].map((pattern) => bwt.count(pattern))).toEqual([
      2 * k + 1,
      k,
      k - 2,
      1,
      1,
      k - 1,
      0,
    ]);
    expect([bwt.search('ab').start, bwt.search('bb').start]).toEqual([k, k + 2]);
    expect(bwt.extractBefore(2 * k - 2, 5)).toEqual(bytesOf('aaabb'));
    expect(bwt.byteLength).toBeLessThan(2000);
    bwt.verify();
  });

  it('refuses runs that are not maximal, or lack a sentinel', () => {
    const from = (symbols, lengths, sentinelRun) => () =>
      Type.from({ symbols: bytesOf(symbols), lengths, sentinelRun });
    expect(from('aa$', [1, 1, 1], 2)).toThrow('maximal');
    expect(from('a$', [0, 1], 1)).toThrow('empty');
    expect(from('a$', [1, 2], 1)).toThrow('sentinel');
    expect(from('', [], 0)).toThrow('sentinelRun');
    expect(from('a$', [1], 1)).toThrow('lengths.length');
  });
});
