import assert from 'node:assert/strict';
import { MoveBwt } from '@refrain/rlbwt';
import {
  arbitraryText,
  ascending,
  bytesOf,
  fibonacciWord,
  forAll,
  mutatedCopies,
  naiveOccurrences,
  oneLetter,
  samplePatterns,
  sampleTexts,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { PRESETS, RIndex } from '../src/index.js';

/** The length of the longest match at each offset, by comparing every pair of places. */
function naiveLengths(text, read) {
  const shared = new Uint32Array(text.length + 1);
  const lengths = [];
  for (let i = read.length - 1; i >= 0; i--) {
    lengths[i] = 0;
    for (let j = 0; j < text.length; j++) {
      shared[j] = text[j] === read[i] ? shared[j + 1] + 1 : 0;
      lengths[i] = Math.max(lengths[i], shared[j]);
    }
  }
  return lengths;
}

function checkRead(index, text, read, minLengths) {
  const expected = naiveLengths(text, read);
  const { lengths, positions } = index.matchingStatistics(read);
  assert.deepEqual([...lengths], expected);
  for (const [i, length] of expected.entries()) {
    assert.ok(read.subarray(i, i + length).every((symbol, k) => text[positions[i] + k] === symbol));
  }
  for (const minLength of minLengths) {
    const starts = upTo(read.length).filter((i) => expected[i] >= minLength && !(expected[i - 1] > expected[i]));
    const found = index.maximalMatches(read, { minLength });
    assert.deepEqual([[...found.starts], [...found.ends]], [starts, starts.map((i) => i + expected[i])]);
    for (const i of upTo(Math.min(found.length, 6))) {
      const places = naiveOccurrences(text, read.subarray(found.starts[i], found.ends[i]));
      assert.deepEqual([found.counts[i], ascending([...found.match(i).locate()])], [places.length, places]);
    }
  }
}

function checkApproximate(index, text, pattern, most, barrier) {
  const expected = upTo(Math.max(0, text.length - pattern.length + 1)).flatMap((start) => {
    const differing = upTo(pattern.length).filter((i) => text[start + i] !== pattern[i]);
    const isBarred = differing.some((i) => text[start + i] === barrier || pattern[i] === barrier);
    return differing.length <= most && !isBarred ? [[start, differing.length]] : [];
  });
  const found = [...index.searchApproximately(pattern, { mismatches: most, barrier })].flatMap((match) =>
    Array.from(match.locate(), (start) => [start, match.mismatches]),
  );
  assert.deepEqual(
    found.sort(([a], [b]) => a - b),
    expected,
  );
}

describe.each(PRESETS)('preset %s', (preset) => {
  it.each(sampleTexts())('matches reads made of pieces of %s', (_, text) => {
    const random = seededRandom(1);
    const piece = () => {
      const start = random(text.length + 1);
      return [...text.subarray(start, start + random(90)), ...(random(2) ? [text[random(text.length)] ?? 9] : [])];
    };
    const read = Uint32Array.from([...piece(), ...piece(), 12345, ...piece(), ...piece(), ...piece()]);
    checkRead(RIndex.from(text, { preset }), text, read, [1, 2, 7, 19, 40]);
  });

  it('matches generated reads', () =>
    forAll(fc.tuple(arbitraryText, arbitraryText), ([text, read]) =>
      checkRead(RIndex.from(text, { preset }), text, read, [1, 2, 3, 5]),
    ));

  it('matches tandem repeats that are longer in the read', () => {
    const text = bytesOf(`${'CAG'.repeat(30)}T${'CAG'.repeat(20)}CAA${'A'.repeat(50)}`);
    const read = bytesOf(`${'CAG'.repeat(60)}T${'CAG'.repeat(45)}C${'A'.repeat(120)}`);
    checkRead(RIndex.from(text, { preset }), text, read, [1, 19, 53, 91]);
    checkRead(RIndex.from(fibonacciWord(200), { preset }), fibonacciWord(200), fibonacciWord(900), [1, 60]);
  });

  it.each(sampleTexts())('finds patterns with mismatches in %s', (_, whole) => {
    const text = whole.subarray(0, 900);
    const index = RIndex.from(text, { preset });
    for (const [i, pattern] of samplePatterns(text, 8, seededRandom(2)).entries()) {
      checkApproximate(index, text, pattern.subarray(0, 30), i % 4, i % 3 === 0 ? text[1] : undefined);
    }
  });

  it('finds generated patterns with mismatches', () =>
    forAll(fc.tuple(arbitraryText, fc.uint8Array({ max: 2, maxLength: 9 }), fc.nat(3), fc.nat(5)), ([text, ...query]) =>
      checkApproximate(RIndex.from(text, { preset }), text, ...query),
    ));
});

describe('the work', () => {
  afterEach(() => vi.restoreAllMocks());

  /** How many symbols the searches from scratch take in all. */
  function stepsOf(query) {
    const spy = vi.spyOn(MoveBwt.prototype, 'reach');
    query();
    return spy.mock.calls.reduce((sum, [, , end], call) => sum + 1 + end - spy.mock.results[call].value.stop, 0);
  }

  it.each([
    ['one letter', oneLetter(3000), oneLetter(30_000)],
    ['a tandem repeat', bytesOf('CAGGT'.repeat(600)), bytesOf('CAGGT'.repeat(6000))],
    ['a mutated copy', mutatedCopies(30_000, 4, 0.001, 1), mutatedCopies(30_000, 5, 0.001, 1).subarray(120_000)],
  ])('for a read of %s is linear', (_, text, read) => {
    const index = RIndex.from(text);
    expect(stepsOf(() => index.matchingStatistics(read))).toBeLessThan(20 * read.length);
  });

  it('for mismatches follows the places of the pieces, not the strings near the pattern', () => {
    const text = mutatedCopies(20_000, 5, 0.001, 1);
    const index = RIndex.from(text);
    const tally = vi.spyOn(MoveBwt.prototype, 'tally');
    const steps = stepsOf(() => [...index.searchApproximately(text.subarray(500, 540), { mismatches: 3 })]);
    expect(steps + tally.mock.calls.length).toBeLessThan(300);
  });
});

it('refuses bad arguments', () => {
  const index = RIndex.from('abc');
  expect(() => index.maximalMatches('a', { minLength: 0 })).toThrow('minLength');
  expect(() => index.maximalMatches('a').match(1)).toThrow(RangeError);
  expect(() => index.matchingStatistics(5)).toThrow(TypeError);
  expect(() => index.searchApproximately('a', { mismatches: 4 })).toThrow('mismatches');
  expect(() => index.searchApproximately('a', { mismatches: 1, barrier: -1 })).toThrow(RangeError);
});
