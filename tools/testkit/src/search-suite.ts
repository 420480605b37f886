// Holds an index that gives a `Match` to brute force: its matches, and the searches of `@refrain/search` on them.
import assert from 'node:assert/strict';
import {
  ascending,
  bytesOf,
  fibonacciWord,
  naiveOccurrences,
  naiveRange,
  naiveRows,
  samplePatterns,
  sampleTexts,
  seededRandom,
  upTo,
} from '@refrain/conformance/fixtures';
import type { Integers, LocateOptions, Range, Symbols, SymbolTally, Text } from '@refrain/core';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { arbitraryText, forAll } from './properties.js';

// These types are written out because `@refrain/search` is tested with this package, which so cannot depend on it.
type Chunks = Iterable<Integers>;
type ChunkOptions = LocateOptions & { chunkSize?: number };

interface Match extends Range {
  count: number;
  length: number;
  prepend(prefix: number | Text): Match;
  precedingSymbols(): SymbolTally;
  locate(options?: LocateOptions): Integers;
  locateChunks(options?: ChunkOptions): Chunks;
}

interface Searchable {
  search(pattern: Text): Match;
  countMany(patterns: readonly Text[]): Integers;
  locateChunks(pattern: Text, options?: ChunkOptions): Chunks;
  matchingStatistics(read: Text): Record<'lengths' | 'positions', Integers>;
  maximalMatches(
    read: Text,
    options?: { minLength: number },
  ): Record<'starts' | 'ends' | 'counts', Integers> & { length: number; match(i: number): Match };
  searchApproximately(
    pattern: Text,
    options: { mismatches: number; barrier?: number },
  ): Iterable<Match & { mismatches: number }>;
}

const joined = (chunks: Chunks) => [...chunks].flatMap((chunk) => [...chunk]);

function checkMatches(index: Searchable, text: Symbols, patterns: Symbols[]): void {
  const rows = naiveRows(text);
  const counts = patterns.map((pattern) => naiveOccurrences(text, pattern).length);
  assert.deepEqual([...index.countMany(patterns)], counts);
  for (const pattern of patterns) {
    const { start, end } = naiveRange(text, rows, pattern);
    const places = rows.slice(start, end);
    const half = pattern.length >>> 1;
    const stepwise = [...pattern].reduceRight((longer, symbol) => longer.prepend(symbol), index.search(''));
    const match = index.search(pattern.subarray(half)).prepend(pattern.subarray(0, half));
    for (const found of [index.search(pattern), stepwise, match]) {
      assert.deepEqual([found.start, found.end, found.count, found.length], [start, end, end - start, pattern.length]);
    }
    const before = places.flatMap((position) => (position > 0 ? [text[position - 1]] : []));
    const symbols = ascending([...new Set(before)]);
    const tally = match.precedingSymbols();
    assert.deepEqual([...tally.symbols], symbols);
    assert.deepEqual(
      [...tally.counts],
      symbols.map((symbol) => before.filter((other) => other === symbol).length),
    );
    assert.deepEqual([...stepwise.locate({ limit: 40 })], places.slice(0, 40));
    assert.deepEqual(joined(match.locateChunks({ chunkSize: 7, limit: 30 })), places.slice(0, 30));
    const chunks = [...index.locateChunks(pattern, { chunkSize: 7, limit: 30 })];
    assert.deepEqual(ascending(joined(chunks)), ascending(places.slice(0, 30)));
    assert.equal(chunks.length, Math.ceil(Math.min(30, places.length) / 7));
  }
}

/** The length of the longest match at each offset, by comparing every pair of places. */
function naiveLengths(text: Symbols, read: Symbols): number[] {
  const shared = new Uint32Array(text.length + 1);
  const lengths: number[] = [];
  for (let i = read.length - 1; i >= 0; i--) {
    lengths[i] = 0;
    for (let j = 0; j < text.length; j++) {
      shared[j] = text[j] === read[i] ? shared[j + 1] + 1 : 0;
      lengths[i] = Math.max(lengths[i], shared[j]);
    }
  }
  return lengths;
}

function checkRead(index: Searchable, text: Symbols, read: Symbols, minLengths: number[]): void {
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

function checkApproximate(index: Searchable, text: Symbols, pattern: Symbols, most: number, barrier?: number): void {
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

/** A read made of pieces of `text`, with symbols between them that break the matches. */
function readOf(text: Symbols): Uint32Array {
  const random = seededRandom(1);
  const piece = () => {
    const start = random(text.length + 1);
    return [...text.subarray(start, start + random(90)), ...(random(2) ? [text[random(text.length)] ?? 9] : [])];
  };
  return Uint32Array.from([...piece(), ...piece(), 12345, ...piece(), ...piece(), ...piece()]);
}

/**
 * Registers the tests of the index that `build` makes.
 * @param options.length the sample texts are cut to this
 * @param options.runs how many inputs are generated
 */
export function searchSuite(
  name: string,
  build: (text: Symbols) => Searchable,
  { length = 900, runs = 100 } = {},
): void {
  describe(`the searches of ${name}`, () => {
    it.each(sampleTexts())('%s', (_, whole) => {
      const text = whole.subarray(0, length);
      const index = build(text);
      const patterns = samplePatterns(text, 8, seededRandom(2));
      checkMatches(index, text, patterns);
      checkRead(index, text, readOf(text), [1, 2, 7, 19, 40]);
      for (const [i, pattern] of patterns.entries()) {
        checkApproximate(index, text, pattern.subarray(0, 30), i % 4, i % 3 === 0 ? text[1] : undefined);
      }
    });

    it('generated inputs', () => {
      const inputs = fc.tuple(
        arbitraryText,
        arbitraryText,
        fc.uint8Array({ max: 2, maxLength: 9 }),
        fc.nat(3),
        fc.nat(5),
      );
      forAll(
        inputs,
        ([text, read, pattern, mismatches, barrier]) => {
          const index = build(text);
          checkMatches(index, text, [pattern, pattern.subarray(0, 2)]);
          checkRead(index, text, read, [1, 2, 3, 5]);
          checkApproximate(index, text, pattern, mismatches, barrier);
        },
        runs,
      );
    });

    it('tandem repeats that are longer in the read', () => {
      const text = bytesOf(`${'CAG'.repeat(30)}T${'CAG'.repeat(20)}CAA${'A'.repeat(50)}`);
      const read = bytesOf(`${'CAG'.repeat(60)}T${'CAG'.repeat(45)}C${'A'.repeat(120)}`);
      checkRead(build(text), text, read, [1, 19, 53, 91]);
      checkRead(build(fibonacciWord(200)), fibonacciWord(200), fibonacciWord(900), [1, 60]);
    });

    it('refuse bad arguments', () => {
      const index = build(bytesOf('abc'));
      assert.throws(() => index.countMany('a' as never), TypeError);
      assert.throws(() => index.maximalMatches('a', { minLength: 0 }), /minLength/);
      assert.throws(() => index.maximalMatches('a').match(1), RangeError);
      assert.throws(() => index.matchingStatistics(5 as never), TypeError);
      assert.throws(() => index.searchApproximately('a', { mismatches: 4 }), /mismatches/);
      assert.throws(() => index.searchApproximately('a', { mismatches: 1, barrier: -1 }), RangeError);
      assert.throws(() => index.search('a').prepend(-1), RangeError);
      assert.throws(() => index.locateChunks('a', { chunkSize: 0 }), RangeError);
    });
  });
}
