// A monotone hash answers for any key, so the patterns that do not occur are the hard ones.

import { SuffixArrayIndex } from '@refrain/suffix-array';
import {
  bytesOf,
  fibonacciWord,
  mutatedCopies,
  naiveRows,
  oneLetter,
  randomText,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { HuffmanWaveletTree, PartitionedSequence } from '@refrain/wavelet';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { FmIndex } from '../src/index.js';
import { markov, uniform, VARIANTS } from './inputs.js';

afterEach(() => vi.restoreAllMocks());

function mismatches(index: FmIndex, text, patterns) {
  const plain = SuffixArrayIndex.from(text);
  return patterns.filter((pattern) => {
    const [found, expected] = [index.range(pattern), plain.range(pattern)];
    return found.start !== expected.start || found.end !== expected.end;
  });
}

/** Substrings; each with one symbol replaced by another of the text; and two of them joined. */
function nearMisses(text, count: number) {
  const random = seededRandom(count);
  const piece = () => text.slice(random(text.length)).slice(0, 1 + random(random(2) ? 4 : 30));
  return upTo(count).flatMap(() => {
    const found = piece();
    const changed = [0, found.length - 1, random(found.length)].map((i) => found.with(i, text[random(text.length)]));
    return [
      found,
      ...changed,
      Uint32Array.of(...piece(), ...piece()),
      Uint32Array.of(...text.slice(-1 - random(9)), ...piece()),
    ];
  });
}

describe.each(VARIANTS)('$strategy at order $order', (variant) => {
  it('gives the rows of every string of up to five letters', () => {
    const patterns = upTo(6).flatMap((length) =>
      upTo(3 ** length).map((number) => new Uint8Array(length).map((_, i) => Math.floor(number / 3 ** i) % 3)),
    );
    for (const text of [randomText(12, 3, 1), randomText(90, 3, 2), oneLetter(4, 1)]) {
      expect(mismatches(FmIndex.from(text, { ...variant, sampling: 2 }), text, patterns)).toEqual([]);
    }
  });

  it('tells near misses from matches, on long edges and on wide nodes', () => {
    for (const text of [fibonacciWord(300), mutatedCopies(100, 6, 0.02, 1), markov(1500, 70, 2), uniform(800, 500)]) {
      expect(mismatches(FmIndex.from(text, { ...variant, sampling: 4 }), text, nearMisses(text, 50))).toEqual([]);
    }
  });

  it('takes a backward step from every range of rows, those of no string too', () => {
    const text = bytesOf('abracadabrabra');
    const rows = naiveRows(text);
    const index = FmIndex.from(text, variant);
    const wrong = [];
    for (const end of upTo(rows.length + 1)) {
      for (const start of upTo(end + 1)) {
        for (const symbol of bytesOf('abcrz')) {
          const longer = rows.slice(start, end).filter((position) => text[position - 1] === symbol);
          const first = longer.length > 0 ? rows.indexOf(longer[0] - 1) : 0;
          const found = index.backwardStep({ start, end }, symbol);
          if (found.start !== first || found.end !== first + longer.length) wrong.push({ start, end, symbol });
        }
      }
    }
    expect(wrong).toEqual([]);
  });
});

it.each([2, 5, 6, 7, 40])('starts from a table of k-mers that tells near misses from matches, at σ = %i', (size) => {
  const text = markov(15_000, size, 3);
  const foreign = upTo(7).map((i) => text.slice(100, 107).with(i, 99));
  expect(mismatches(FmIndex.from(text), text, [...nearMisses(text, 100), ...foreign])).toEqual([]);
});

it('refuses a step from what is no range of rows, or by what is no symbol', () => {
  const index = FmIndex.from('banana');
  expect(() => index.backwardStep(null, 97)).toThrow('rows must be a range');
  expect(() => index.backwardStep({ start: 0, end: 8 }, 97)).toThrow(RangeError);
  expect(() => index.backwardStep({ start: 0, end: 7 }, 'a')).toThrow(TypeError);
});

describe('the queries that a strategy puts to its BWT', () => {
  const text = uniform(3000, 200).map((_, i, all) => all[i % 1000]);
  const pattern = text.slice(500, 560);

  function queriesOf(strategy, ask: (index: FmIndex) => unknown) {
    const index = FmIndex.from(text, { strategy, sampling: 8 });
    const { sequence } = index.toRecord().fields.bwt.toRecord().fields;
    expect(sequence).toBeInstanceOf(strategy === 'classic' ? HuffmanWaveletTree : PartitionedSequence);
    const spies = ['get', 'select', 'rank', 'rankRange', 'getAndRank'].map((method) => vi.spyOn(sequence, method));
    ask(index);
    const [get, select, ...ranks] = spies.map((spy) => spy.mock.calls.length);
    return { get, select, rank: ranks.reduce((sum, calls) => sum + calls) };
  }

  it.each([
    ['blind', 2],
    ['weiner', 8],
    ['constant-step', 4],
  ])('are at most selects for %s to count: %i a symbol', (strategy, most) => {
    const { get, select, rank } = queriesOf(strategy, (index) => expect(index.count(pattern)).toBe(3));
    expect({ get, rank }).toEqual({ get: 0, rank: 0 });
    expect(select).toBeLessThanOrEqual(most * pattern.length);
  });

  it('are at most four selects for one step of constant-step', () => {
    const rows = SuffixArrayIndex.from(text).range(pattern.slice(1));
    const { select, rank } = queriesOf('constant-step', (index) => index.backwardStep(rows, pattern[0]));
    expect([rank, select > 0 && select <= 4]).toEqual([0, true]);
  });

  it('are m + 2s accesses for constant-access to count', () => {
    const { get, select, rank } = queriesOf('constant-access', (index) => expect(index.count(pattern)).toBe(3));
    expect({ select, rank }).toEqual({ select: 0, rank: 0 });
    expect(get).toBeLessThan(pattern.length + 2 * 8);
  });

  it('are one access or one select a symbol to extract', () => {
    expect(queriesOf('hashed-lf', (index) => index.extract(80, 160))).toEqual({ get: 80, select: 0, rank: 0 });
    expect(queriesOf('select', (index) => index.extract(80, 160))).toEqual({ get: 0, select: 80, rank: 0 });
  });
});
