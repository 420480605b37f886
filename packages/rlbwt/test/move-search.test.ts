import assert from 'node:assert/strict';
import {
  ENGINES,
  mutatedCopies,
  naiveOccurrences,
  naiveRows,
  samplePatterns,
  sampleTexts,
  seededRandom,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MoveBwt } from '../src/index.js';
import { runsFor } from './naive.js';

/** The cell in the first row of each run. */
function samplesOf(table, rows) {
  let row = 0;
  return Array.from(table.toRuns().lengths, (length) => {
    row += length;
    return rows[row - length];
  });
}

/** A single search takes so many symbols in one call of a kernel. */
const CHUNK = 256;

describe.each(ENGINES)('in %s', (engine) => {
  function check(text, patterns, balance) {
    const table = MoveBwt.from(runsFor(text), { balance, engine });
    expect(table.engine).toBe(engine);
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
      const pattern = text.slice(start, start + (1 + random(2)) * CHUNK - 2 + random(12));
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

  it.each([Uint16Array, Uint32Array])('searches for wide patterns among more symbols than a label holds', (Type) => {
    const random = seededRandom(4);
    const base = Type.from({ length: Type === Uint16Array ? 3000 : 70_000 }, (_, i) => 2 ** 32 - 1 - 7 * i);
    const text = Type.from([...base, ...base.subarray(0, 2000).map((symbol) => (random(50) ? symbol : 5))]);
    const patterns = [1, 2, 40, CHUNK + 9].flatMap((length) => [3, 1500].map((at) => text.slice(at, at + length)));
    check(text, [...patterns, ...patterns.map((pattern) => pattern.with(0, 6))], 4);
  });

  it('counts patterns that fill a batch, or are too long for one', () => {
    const text = mutatedCopies(15_000, 2, 0.0001, 5);
    const patterns = [9000, 9000, 9000, 24_574, 24_575, 24_576, 29_000, 5].map((length, at) =>
      text.slice(at, at + length),
    );
    patterns.push(...patterns.map((pattern) => pattern.with(1, 0)));
    const counts = MoveBwt.from(runsFor(text), { engine }).countMany(patterns);
    expect([...counts]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
  });
});

it.each(ENGINES)('counts a batch that mixes strings, bytes and wider symbols, in %s', (engine) => {
  const table = MoveBwt.from(runsFor(Uint16Array.of(97, 300, 97, 98, 300, 97)), { engine });
  const patterns = [...Array(70).fill('a'), Uint16Array.of(300, 97), ...Array(70).fill(Uint8Array.of(97, 98)), ''];
  expect([...table.countMany(patterns)]).toEqual([...Array(70).fill(3), 2, ...Array(70).fill(1), 7]);
});
