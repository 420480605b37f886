import {
  arbitraryText,
  bytesOf,
  fibonacciWord,
  forAll,
  largestAllocation,
  naiveRows,
  sampleTexts,
  upTo,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MoveTable, suffixRanks, tauRuns } from '../src/index.js';
import { runsFor } from './naive.js';

function compare(one, other) {
  const at = one.findIndex((symbol, i) => symbol !== other[i]);
  return at < 0 ? 0 : one[at] - other[at];
}

describe('τ-runs', () => {
  function check(text, tau) {
    const rows = naiveRows(text);
    const back = (position, steps) => (((position - steps) % rows.length) + rows.length) % rows.length;
    const before = rows.map((position) => upTo(tau).map((i) => text[back(position, tau - i)] ?? -1));
    const starts = upTo(rows.length).filter((row) => row === 0 || compare(before[row], before[row - 1]) !== 0);
    const distinct = [...new Set(before.toSorted(compare).map(String))];
    expect(tauRuns(runsFor(text), tau)).toEqual({
      length: rows.length,
      starts: Uint32Array.from(starts),
      images: Uint32Array.from(starts, (row) => rows.indexOf(back(rows[row], tau))),
      names: Uint32Array.from(starts, (row) => distinct.indexOf(String(before[row]))),
    });
  }
  it.each(sampleTexts())('are those of the definition for %s', (_, text) => check(text, 6));
  it.each([1, 2, 7, 40])('are those of generated texts for τ = %i', (tau) =>
    forAll(arbitraryText, (text) => check(text, tau), 40),
  );

  it('number at most rτ, and step through the text τ symbols at a time', () => {
    const text = fibonacciWord(2584);
    const runs = runsFor(text);
    const { length, starts, images } = tauRuns(runs, 32);
    expect(starts.length).toBeLessThanOrEqual(runs.lengths.length * 32);
    expect(naiveRows(text)[MoveTable.from(length, starts, images).get(0)]).toBe(text.length - 32);
  });

  it('refuse a τ below 1', () => expect(() => tauRuns(runsFor(fibonacciWord(5)), 0)).toThrow('tau must be'));
});

describe('suffix ranks', () => {
  function check(text, other, tau) {
    const isSmaller = (at, position) => {
      let shared = 0;
      while (at + shared < other.length && other[at + shared] === text[position + shared]) shared++;
      return (other[at + shared] ?? -1) < (text[position + shared] ?? -1);
    };
    const ranks = suffixRanks(runsFor(text), runsFor(other), { tau });
    expect(upTo(text.length + 1).map((row) => ranks.rank(row))).toEqual(
      naiveRows(text).map((position) => upTo(other.length + 1).filter((at) => isSmaller(at, position)).length),
    );
  }
  it.each(sampleTexts())('place a part of %s among another, and among itself', (_, text) => {
    check(text.subarray(0, 300), text.subarray(150, 500));
    check(text.subarray(0, 200), text.subarray(0, 200), 5);
    check(text.subarray(0, 200), bytesOf('GATTACA abba'), 3);
  });
  it.each([undefined, 1, 2, 7, 1000])('place generated texts for τ = %s', (tau) =>
    forAll(fc.tuple(arbitraryText, arbitraryText), ([text, other]) => check(text, other, tau), 40),
  );

  it('take far less than a word a row, past 2^32 rows', () => {
    const letters = (count) => ({ symbols: Uint8Array.of(97, 0), lengths: Float64Array.of(count, 1), sentinelRun: 1 });
    const { result, bytes } = largestAllocation(() => suffixRanks(letters(2 ** 33), letters(2 ** 32 + 5)));
    expect([7, 2 ** 32 + 1, 2 ** 33].map((row) => result.rank(row))).toEqual([7, 2 ** 32 + 1, 2 ** 32 + 6]);
    expect(bytes).toBeLessThan(2 ** 23);
  });

  it('refuse bad arguments, and runs that no text has', () => {
    const runs = runsFor(bytesOf('banana'));
    expect(suffixRanks(runs, runsFor(bytesOf('bandana'))).rank(4)).toBe(4);
    expect(() => suffixRanks(runs, runs).rank(7)).toThrow('row must be an integer in [0, 7)');
    expect(() => suffixRanks(runs, runs, { tau: 1.5 })).toThrow('tau must be');
    const twoCycles = { symbols: Uint8Array.of(0, 97), lengths: Uint32Array.of(1, 3), sentinelRun: 0 };
    expect(() => suffixRanks(twoCycles, runs).rank(2)).toThrow('not the BWT');
  });
});
