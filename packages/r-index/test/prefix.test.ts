import assert from 'node:assert/strict';
import { buildRuns } from '@refrain/construction';
import {
  bytesOf,
  conformance,
  goldenFile,
  largestAllocation,
  mutatedCopies,
  oneLetter,
  probes,
  refusesOutside,
  seededRandom,
  textInputs,
  upTo,
} from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BookmarkedText, PrefixIndex } from '../src/index.js';
import { allStrings } from './support.js';

const marksFor = (text) => [...probes(text.length + 1, 25, seededRandom(2)).reverse(), 0, text.length];
const joined = (chunks) => [...chunks].flatMap((chunk) => [...chunk]);

conformance({
  name: 'a text with bookmarks',
  ...textInputs,
  check(bookmarked, text) {
    const marks = marksFor(text);
    const random = seededRandom(3);
    assert.deepEqual([bookmarked.length, bookmarked.bookmarks], [text.length, marks.length]);
    for (const [bookmark, position] of marks.entries()) {
      const length = random(text.length - position + 1);
      assert.equal(bookmarked.positionOf(bookmark), position);
      assert.deepEqual(bookmarked.extract(bookmark, length), text.slice(position, position + length));
    }
    assert.deepEqual(joined(bookmarked.decompress({ chunkSize: 7 })), [...text]);
    assert.deepEqual(joined(bookmarked.decompress({ bookmark: 1 })), [...text.slice(marks[1])]);
  },
  checkRefusals(bookmarked) {
    refusesOutside(bookmarked.bookmarks, (bookmark) => bookmarked.extract(bookmark, 0));
    refusesOutside(bookmarked.length - bookmarked.positionOf(0) + 1, (length) => bookmarked.extract(0, length));
    refusesOutside(4, (position) => BookmarkedText.from('abc', [position]));
    assert.throws(() => bookmarked.decompress({ chunkSize: 0 }), RangeError);
    const twoCycles = { symbols: bytesOf('a\0b'), lengths: Uint32Array.of(1, 1, 1), sentinelRun: 1 };
    assert.throws(() => BookmarkedText.fromRuns(twoCycles, []), { code: 'NOT_A_BWT' });
  },
})('BookmarkedText', {
  build: (text) => BookmarkedText.from(text, marksFor(text)),
  load: BookmarkedText.fromBytes,
  golden: [goldenFile(import.meta.url, 'bookmarked-text-1')],
});

it('holds b bookmarks in O(r + b) words, and is built without the text', () => {
  const runs = buildRuns(mutatedCopies(1000, 3000, 0, 1));
  for (const count of [0, 5000]) {
    const positions = upTo(count).map((i) => i * 599);
    const { result, bytes } = largestAllocation(() => BookmarkedText.fromRuns(runs, positions));
    expect(result.byteLength).toBeLessThan(12 * runs.lengths.length + 6 * count);
    expect(bytes).toBeLessThanOrEqual(2 ** 20);
  }
});

const symbolsOf = (string) => [...(typeof string === 'string' ? bytesOf(string) : string)];
const compare = (a, b) => a.map((symbol, i) => symbol - (b[i] ?? -1)).find(Boolean) ?? a.length - b.length;

conformance({
  name: 'a set of strings',
  cases: () => [
    ['no strings', []],
    ['only empty strings', ['', '']],
    ['repeats and prefixes', ['ab', '', 'abc', 'ab', 'a', 'abd', 'b', 'abc', 'é']],
    ['all short strings', allStrings(3, 3).reverse()],
    ['a chain of prefixes', upTo(60).map((length) => oneLetter(length, 0))],
    [
      'symbols of mixed widths',
      [Uint32Array.of(2 ** 32 - 1, 0), 'a', Uint16Array.of(97, 300), Uint32Array.of(2 ** 31)],
    ],
  ],
  arbitrary: fc.array(fc.uint8Array({ maxLength: 6, max: 2 }), { maxLength: 12 }),
  fixed: () => ['tea', 'to', 'ten', '', 'inn', 'in', 'to', 'teapot'],
  check(index, given) {
    const strings = given.map(symbolsOf);
    const sorted = upTo(strings.length).sort((i, j) => compare(strings[i], strings[j]));
    assert.equal(index.length, strings.length);
    const prefixes = [[], [0], [7]];
    for (const [i, string] of strings.entries()) {
      assert.deepEqual([...index.get(i)], string);
      prefixes.push([...string, 0], [...string, ...(strings[i + 1] ?? [])]);
      for (const at of upTo(Math.min(8, string.length))) {
        prefixes.push(string.slice(0, at + 1), string.with(at, (string[at] ^ 1) >>> 0));
      }
    }
    for (const prefix of prefixes) {
      const expected = sorted.filter((i) => prefix.every((symbol, at) => strings[i][at] === symbol));
      assert.equal(index.count(Uint32Array.from(prefix)), expected.length);
      assert.deepEqual([...index.list(Uint32Array.from(prefix))], expected);
      assert.deepEqual([...index.list(Uint32Array.from(prefix), { limit: 2 })], expected.slice(0, 2));
    }
  },
  checkRefusals(index) {
    refusesOutside(index.length, (i) => index.get(i));
    assert.throws(() => index.count(5), TypeError);
    assert.throws(() => index.list('t', { limit: -1 }), RangeError);
    assert.throws(() => PrefixIndex.from('abc'), TypeError);
    assert.throws(() => PrefixIndex.from(['a', 5]), /strings\[1\]/);
  },
})('PrefixIndex', {
  build: PrefixIndex.from,
  load: PrefixIndex.fromBytes,
  golden: [goldenFile(import.meta.url, 'prefix-index-1')],
});

it('keeps no labels in its trie', () => {
  const text = mutatedCopies(5000, 200, 0.0002, 1);
  const index = PrefixIndex.from(upTo(200).map((i) => text.subarray(5000 * i, 5000 * (i + 1))));
  expect(index.byteLength).toBeLessThan(12 * buildRuns(text).lengths.length + 50 * 200);
  expect(index.byteLength).toBeLessThan(text.length / 10);
});
