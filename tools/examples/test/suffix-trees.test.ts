import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bytesOf, mutatedCopies, naiveOccurrences, randomText, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it, test } from 'vitest';
import { join } from '../src/suffix-trees/documents.js';
import { longestCommonSubstring, maximalRepeats, maximalUniqueMatches } from '../src/suffix-trees/repeats.js';
import { TREES } from '../src/suffix-trees/trees.js';

const random = seededRandom(1);
const COLLECTIONS = [
  [],
  ['', '', ''].map(bytesOf),
  ['aaaa', 'aaaaaa', 'aa', 'b'].map(bytesOf),
  ['banana', 'banana', 'banana'].map(bytesOf),
  ...upTo(20).map((seed) => upTo(1 + random(5)).map((i) => randomText(random(20), 2 + (seed % 3), 9 * seed + i))),
  ...upTo(8).map((seed) => {
    const copies = mutatedCopies(30, 4, 0.06, seed);
    return upTo(2 + (seed % 3)).map((i) => copies.subarray(30 * i + random(4), 30 * i + 30));
  }),
];

/** Each distinct substring of a document, with its offsets in every document, and whether it is a maximal repeat. */
function substringsOf(documents) {
  const found = new Map();
  for (const document of documents) {
    for (let start = 0; start < document.length; start++) {
      for (let end = start + 1; end <= document.length; end++) {
        const string = document.subarray(start, end);
        const offsets = documents.map((one) => naiveOccurrences(one, string));
        const varies = (shift) => {
          const beside = offsets.flatMap((all, i) => all.map((offset) => documents[i][offset + shift] ?? -1 - i));
          return new Set(beside).size > 1;
        };
        const { length } = string;
        found.set(string.join(), { key: string.join(), length, offsets, maximal: varies(-1) && varies(length) });
      }
    }
  }
  return [...found.values()];
}

const CASES = COLLECTIONS.map((documents) => ({ joined: join(documents), substrings: substringsOf(documents) }));
const keyOf = ({ text }, { position, length }) => text.subarray(position, position + length).join();
const sorted = (values) => values.map((value) => JSON.stringify(value)).sort();

describe.each(Object.entries(TREES))('on a %s', (_, type) => {
  const cases = CASES.map((one) => ({ ...one, tree: type.from(one.joined.text) }));

  it.each([1, 3])('the maximal repeats of %i or more symbols are those of brute force', (minLength) => {
    for (const { tree, joined, substrings } of cases) {
      const found = [...maximalRepeats(tree, joined.text, minLength)];
      const expected = substrings.filter(({ maximal, length }) => maximal && length >= minLength);
      expect(sorted(found.map((repeat) => [keyOf(joined, repeat), repeat.occurrences]))).toEqual(
        sorted(expected.map(({ key, offsets }) => [key, offsets.flat().length])),
      );
    }
  });

  it.each([2, 3, 4])('the longest substring of %i documents is one that brute force finds', (quorum) => {
    for (const { tree, joined, substrings } of cases) {
      const found = longestCommonSubstring(tree, joined, quorum);
      const common = substrings.filter(({ offsets }) => offsets.filter((all) => all.length > 0).length >= quorum);
      expect(found?.length ?? 0).toBe(Math.max(0, ...common.map(({ length }) => length)));
      if (found) expect(common.map(({ key }) => key)).toContain(keyOf(joined, found));
    }
  });

  it.each([1, 3])('the maximal unique matches of %i or more symbols are those of brute force', (minLength) => {
    let total = 0;
    for (const { tree, joined, substrings } of cases) {
      const found = [...maximalUniqueMatches(tree, joined, minLength)];
      const expected = substrings
        .filter(
          ({ maximal, length, offsets }) => maximal && length >= minLength && offsets.every((all) => all.length === 1),
        )
        .map(({ offsets, length }) => ({ offsets: offsets.flat(), length }));
      expect(sorted(found)).toEqual(sorted(expected));
      total += found.length;
    }
    expect(total).toBeGreaterThan(10);
  });
});

test('the example reports the same with every tree', () => {
  const example = fileURLToPath(new URL('../dist/suffix-trees.js', import.meta.url));
  const reports = execFileSync(process.execPath, [example], { encoding: 'utf8' })
    .split(/^\S.*\n/m)
    .slice(1);
  expect(reports[0]).toMatch(/repeats of 20 or more: [1-9].*\n.*matches of 20 or more: [1-9].*\n.*3 files: [1-9]/);
  expect(reports).toEqual(Object.keys(TREES).map(() => reports[0]));
});
