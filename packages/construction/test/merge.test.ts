import { invertRuns } from '@refrain/rlbwt';
import {
  arbitraryText,
  bytesOf,
  concatenate,
  fibonacciWord,
  forAll,
  largestAllocation,
  mutatedCopies,
  oneLetter,
  sampleTexts,
} from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildRuns, mergeRuns, RunsBuilder } from '../src/index.js';

function sorted(texts, bookmarkSpacing) {
  const builder = new RunsBuilder({ method: 'suffix-array', bookmarkSpacing });
  for (const text of texts) builder.append(text);
  return builder.finish();
}

function check(first, second, oldSpacing, bookmarkSpacing) {
  const merged = mergeRuns(sorted([first], oldSpacing), sorted([second]), { bookmarkSpacing });
  expect(merged).toEqual(sorted([first, second], bookmarkSpacing));
}

it.each(sampleTexts())('merges the parts of %s, and the whole with itself and with other symbols', (_, text) => {
  for (const cut of [0, 1, text.length >> 1, Math.max(0, text.length - 3), text.length]) {
    check(text.subarray(0, cut), text.subarray(cut), 32, 32);
  }
  check(text, text);
  check(text, text.subarray(-text.length / 3), 32, 8);
  check(text, Uint16Array.of(0, 97, 256, 65), 7, 16);
  check(bytesOf('aAb'), text, 16, 4);
});

it('merges generated texts, whatever the bookmarks were and are to be', () => {
  const spacing = fc.constantFrom(undefined, 1, 3, 4, 8);
  forAll(fc.tuple(arbitraryText, arbitraryText, spacing, spacing), (inputs) => check(...inputs), 500);
  forAll(
    fc.tuple(arbitraryText, fc.nat(), spacing),
    ([text, cut, both]) => {
      check(text.subarray(0, cut % (text.length + 1)), text.subarray(cut % (text.length + 1)), both, both);
    },
    500,
  );
});

it('merges a long text that ends as the short one goes on', () => {
  const start = mutatedCopies(40, 12, 0.02, 1).map((base) => base % 3);
  forAll(
    fc.tuple(arbitraryText, arbitraryText, fc.nat(300)),
    ([end, other, cut]) => {
      const first = concatenate(start, end);
      check(first, concatenate(first.subarray(-cut - 1), other).subarray(0, 300), 16, 16);
    },
    150,
  );
});

it('adds documents one by one, some of them identical or empty', () => {
  const copies = mutatedCopies(300, 8, 0.004, 1);
  const documents = [0, 0, 0, 1, 2, 2, 0, 3, 9, 9, 4, 0].map((copy) =>
    Uint16Array.of(...copies.subarray(300 * copy, 300 * (copy + 1)), 256),
  );
  const merged = documents.map((document) => buildRuns(document)).reduce((all, next) => mergeRuns(all, next));
  expect(merged).toEqual(sorted(documents));
});

it('takes runs without samples, and leaves its inputs as they were', () => {
  const [first, second] = [buildRuns('abracadabra'), buildRuns('cadabra')];
  const bare = ({ symbols, lengths, sentinelRun }) => ({ symbols, lengths, sentinelRun });
  expect(mergeRuns(bare(first), bare(second))).toEqual(buildRuns('abracadabracadabra'));
  expect(new TextDecoder().decode([...invertRuns(mergeRuns(first, second))][0])).toBe('abracadabracadabra');
  expect([first, second]).toEqual([buildRuns('abracadabra'), buildRuns('cadabra')]);
});

it.each([
  ['one letter', oneLetter(200_000), concatenate(oneLetter(100_000), bytesOf('b'))],
  ['identical documents', mutatedCopies(50, 4000, 0, 1), mutatedCopies(50, 2000, 0, 1)],
  [
    'a long text and a shorter',
    concatenate(oneLetter(200_000), bytesOf('b')),
    concatenate(bytesOf('b'), oneLetter(90_000)),
  ],
  ['a text whose last third repeats', concatenate(fibonacciWord(140_000), oneLetter(60_000)), oneLetter(10)],
  ['Fibonacci words', fibonacciWord(200_000), fibonacciWord(100_000)],
])('merges %s in space that follows the runs', (_, first, second) => {
  const inputs = [buildRuns(first), buildRuns(second)];
  const { result, bytes } = largestAllocation(() => mergeRuns(...inputs));
  expect(result).toEqual(sorted([first, second]));
  expect(bytes).toBeLessThan(first.length / 20);
});

it('appends to a text of 2^33 symbols without walking it', () => {
  // The runs of aⁿb are b $ aⁿ, and the suffix at p < n is in row p + 1. Those of aⁿbc are c $ aⁿ b.
  const [n, bookmarkSpacing] = [2 ** 33, 2 ** 30];
  const bookmarkRows = Float64Array.from({ length: 9 }, (_, k) => k * bookmarkSpacing + 1);
  const runs = (symbols, lengths, firstPositions, lastPositions) => ({
    symbols: bytesOf(symbols),
    lengths: Float64Array.from(lengths),
    sentinelRun: 1,
    firstPositions: Float64Array.from(firstPositions),
    lastPositions: Float64Array.from(lastPositions),
    bookmarkSpacing,
    bookmarkRows,
  });
  expect(mergeRuns(runs('b\0a', [1, 1, n], [n + 1, 0, 1], [n + 1, 0, n]), buildRuns('c'), { bookmarkSpacing })).toEqual(
    runs('c\0ab', [1, 1, n, 1], [n + 2, 0, 1, n + 1], [n + 2, 0, n, n + 1]),
  );
});

it('refuses bad input, and stops when aborted or short of memory', () => {
  const runs = buildRuns('banana');
  const twoCycles = { symbols: Uint8Array.of(0, 97), lengths: Uint32Array.of(1, 3), sentinelRun: 0 };
  expect(() => mergeRuns(buildRuns('abcdefgh'), twoCycles)).toThrow('not the BWT');
  expect(() => mergeRuns(buildRuns('a'), twoCycles)).toThrow('not the BWT');
  expect(() => mergeRuns(twoCycles, runs)).toThrow('not the BWT');
  expect(() => mergeRuns({ ...runs, bookmarkSpacing: 2 }, runs)).toThrow('bookmarkRows.length');
  expect(() => mergeRuns(runs, runs, { bookmarkSpacing: 0 })).toThrow('bookmarkSpacing must be');
  expect(() => mergeRuns(runs, runs, { memoryLimit: 1 })).toThrow('merging needs');
  expect(() => mergeRuns(runs, runs, { signal: AbortSignal.abort(new Error('enough')) })).toThrow('enough');
});
