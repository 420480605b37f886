import { arbitraryText, fibonacciWord, forAll, naiveRows, sampleTexts, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { MoveTable, tauRuns } from '../src/index.js';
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
