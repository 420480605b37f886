import assert from 'node:assert/strict';
import {
  mutatedCopies,
  naiveOccurrences,
  naiveRows,
  samplePatterns,
  sampleTexts,
  seededRandom,
} from '@refrain/testkit';
import { describe, expect, it, vi } from 'vitest';
import { MoveBwt } from '../src/index.js';
import { PATTERN_BYTES } from '../src/search-kernel.js';
import { runsFor } from './naive.js';

/** The cell in the first row of each run. */
function samplesOf(table, rows) {
  let row = 0;
  return Array.from(table.toRuns().lengths, (length) => {
    row += length;
    return rows[row - length];
  });
}

describe.each([
  ['the twins', (mirror) => vi.spyOn(mirror, 'enter').mockReturnValue(undefined)],
  ['the kernels', (mirror) => expect(mirror.enter(2 ** 30)).toBeDefined()],
])('by %s', (_, prepare) => {
  function check(text, patterns, balance) {
    const table = MoveBwt.from(runsFor(text), { balance });
    prepare(table.phraseSearch.mirror);
    const counts = patterns.map((pattern) => naiveOccurrences(text, pattern).length);
    expect([...table.countMany(patterns)]).toEqual(counts);
    expect(patterns.map((pattern) => table.count(pattern))).toEqual(counts);

    const rows = naiveRows(text);
    const samples = samplesOf(table, rows);
    for (const pattern of patterns) {
      // The range leaves a symbol out at each end.
      const padded = pattern.constructor.of(1, ...pattern, 2);
      const match = table.reach(padded, 1, padded.length - 1);
      const found = naiveOccurrences(text, padded.subarray(match.stop, -1));
      assert.deepEqual(
        [...rows.slice(match.start, match.end)].sort((a, b) => a - b),
        [...found],
      );
      if (match.stop > 1) assert.equal(naiveOccurrences(text, padded.subarray(match.stop - 1, -1)).length, 0);
      const { run, steps } = match.toehold();
      assert.equal(samples[run] - steps, rows[match.start]);
    }
  }

  it.each(sampleTexts())('searches for patterns of mixed lengths in %s', (_, text) => {
    check(text, samplePatterns(text, 100, seededRandom(1)), 2);
  });

  it('searches for long patterns, and those with a rare symbol, in a loosely balanced table', () => {
    const random = seededRandom(2);
    const text = mutatedCopies(1000, 4, 0.02, 1).map((symbol) => (random(300) === 0 ? 1 + random(3) : symbol));
    const patterns = [...text.keys()].flatMap((at) => (text[at] < 4 ? [text.slice(at, at + 1 + random(4))] : []));
    for (let start = 0; start < 1500; start += 50) {
      const pattern = text.slice(start, start + (1 + random(2)) * PATTERN_BYTES - 2 + random(12));
      patterns.push(pattern, pattern.with(random(pattern.length), 0), pattern.with(random(pattern.length), text[0]));
    }
    check(text, patterns, 64);
  });

  it('searches where rare symbols lie far apart among many runs', () => {
    const random = seededRandom(3);
    const text = Uint8Array.from({ length: 5000 }, () => (random(100) === 0 ? 10 + random(8) : random(3)));
    const starts = [...text.keys()].filter((at) => text[at] >= 10);
    const patterns = starts.flatMap((at) => [2, 5, 9].map((length) => text.slice(at, at + length)));
    check(text, [...patterns, ...patterns.map((pattern) => pattern.with(0, 10 + random(9)))], 4);
  });
});

it('counts a batch that mixes strings, bytes and wider symbols', () => {
  const table = MoveBwt.from(runsFor(Uint16Array.of(97, 300, 97, 98, 300, 97)));
  table.phraseSearch.mirror.enter(2 ** 30);
  const patterns = [...Array(70).fill('a'), Uint16Array.of(300, 97), ...Array(70).fill(Uint8Array.of(97, 98)), ''];
  expect([...table.countMany(patterns)]).toEqual([...Array(70).fill(3), 2, ...Array(70).fill(1), 7]);
});
