import assert from 'node:assert/strict';
import {
  arbitraryText,
  forAll,
  largestAllocation,
  mutatedCopies,
  naiveLcpRows,
  naiveOccurrences,
  sampleTexts,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { buildRlbwt, distinctSubstrings, longestRepeat, repetitiveness } from '../src/index.js';
import { aroundOneB, bareRuns, NO_BWT, naivePhraseLengths, substringCounts } from './analyses-support.js';

function checkRepeat(text, rlbwt, times, expected) {
  const { length, position } = longestRepeat(rlbwt, { times });
  assert.equal(length, expected);
  if (length === 0) assert.equal(position, -1);
  else
    assert.ok(
      position + length <= text.length &&
        naiveOccurrences(text, text.subarray(position, position + length)).length >= times,
    );
}

it('agrees with a count of every substring', () => {
  forAll(arbitraryText, (text) => {
    const rlbwt = buildRlbwt(text);
    const counts = [...substringCounts(text)];
    const longest = (times) =>
      counts.reduce((best, [{ length }, count]) => Math.max(best, count >= times ? length : 0), 0);
    assert.equal(distinctSubstrings(rlbwt), BigInt(counts.length));
    for (const times of [1, 2, 3, 4, 9, text.length + 1]) checkRepeat(text, rlbwt, times, longest(times));
  });
});

it.each([...sampleTexts(), ['many short copies', mutatedCopies(11, 300, 0.003, 2)]])('measures %s', (_, text) => {
  const rlbwt = buildRlbwt(text);
  const lcp = naiveLcpRows(text);
  for (const times of [2, 3, 5, 14, 70]) {
    const windows = lcp.slice(times - 2).map((_, row) => Math.min(...lcp.slice(row, row + times - 1)));
    checkRepeat(text, rlbwt, times, Math.max(0, ...windows));
  }
  expect(repetitiveness(rlbwt)).toEqual({
    length: text.length,
    alphabet: new Set(text).size,
    runs: rlbwt.runs,
    lz77Phrases: naivePhraseLengths(text).length,
    longestRepeat: Math.max(...lcp),
    longestRepeatPosition: longestRepeat(rlbwt).position,
    distinctSubstrings: BigInt(lcp.reduce((sum, shared, row) => sum + row - shared, 0)),
  });
});

it('counts past 2^53, in a text past 2^32 symbols', () => {
  const m = 2 ** 32 + 5;
  const options = { tau: 2 ** 12 };
  expect(distinctSubstrings(aroundOneB(m), options)).toBe(BigInt(m) + BigInt(m + 1) ** 2n);
  expect(longestRepeat(aroundOneB(m), { ...options, times: 6 }).length).toBe(m - 2);
});

it('takes space by the run', () => {
  const runs = bareRuns(mutatedCopies(1000, 400, 0.0002, 1));
  const { bytes } = largestAllocation(() => [repetitiveness(runs), longestRepeat(runs, { times: 50 })]);
  expect(bytes).toBeLessThan(24 * runs.lengths.length);
});

it('refuses bad arguments', () => {
  expect(() => longestRepeat(buildRlbwt('banana'), { times: 0 })).toThrow('times must be');
  expect(() => distinctSubstrings(NO_BWT)).toThrow('not the BWT');
});
