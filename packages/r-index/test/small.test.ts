import { buildRuns, RunsBuilder } from '@refrain/construction';
import { PackedArray } from '@refrain/core';
import { BlockBwt } from '@refrain/rlbwt';
import {
  arbitraryText,
  bytesOf,
  concatenate,
  ENGINES,
  forAll,
  mutatedCopies,
  naiveRows,
  oneLetter,
  randomText,
  samplePatterns,
  sampleTexts,
  seededRandom,
  withFields,
} from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RIndex } from '../src/index.js';
import { MixedLocator } from '../src/locators/mixed-locator.js';
import { allStrings, checkRows } from './support.js';

const DAMAGED = expect.objectContaining({ name: 'FormatError', code: 'DAMAGED' });

const small = (text, options) => RIndex.from(text, { preset: 'small', ...options });

/** It has kept intervals and marked windows side by side. */
const MIXED = concatenate(mutatedCopies(300, 12, 0.002, 1), mutatedCopies(900, 1, 0, 2), oneLetter(300, 78));

describe.each(ENGINES)('in %s', (engine) => {
  it.each([1, 2, 32, 2 ** 40])('gives the whole suffix array with samples %i apart', (subsampling) => {
    for (const text of [...allStrings(2, 4), mutatedCopies(40, 8, 0.01, 2)]) {
      const index = RIndex.fromBytes(small(text, { subsampling }).toBytes(), { engine });
      expect([index.preset, index.subsampling]).toEqual(['small', subsampling]);
      checkRows(index, text, samplePatterns(text, 4, seededRandom(1)));
      index.verify();
    }
  });

  /** One way samples the runs, and the other walks the text. */
  function checkBothWays(text, options) {
    const [byRuns, byText] = ['suffix-array', 'blockwise'].map((method) => small(text, { ...options, method, engine }));
    expect(Buffer.compare(byRuns.toBytes(), byText.toBytes())).toBe(0);
    return byText;
  }

  it.each(sampleTexts())('finds the same samples of %s from its runs and from its text', (_, text) => {
    for (const subsampling of [1, 3, 32, 5000]) checkBothWays(text, { subsampling });
  });

  it('finds the same samples, which give every cell, in generated texts', () =>
    forAll(
      fc.tuple(arbitraryText, fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 40 })),
      ([text, subsampling, bookmarkSpacing]) =>
        checkRows(
          checkBothWays(text, { subsampling, bookmarkSpacing }),
          text,
          samplePatterns(text, 3, seededRandom(1)),
        ),
      60,
    ));

  it.each([
    ['marked windows', mutatedCopies(18_000, 1, 0, 1)],
    ['kept intervals', mutatedCopies(90, 200, 0.0002, 1)],
    ['both', concatenate(mutatedCopies(90, 140, 0.0002, 1), mutatedCopies(6000, 1, 0, 2))],
  ])('locates more rows than a batch has, by %s', (_, text) => {
    const index = checkBothWays(text, { subsampling: 8 });
    const rows = naiveRows(text);
    checkRows(index, text, ['', 'A', 'T'].map(bytesOf), rows);
    expect([...index.locateChunks('', { chunkSize: 2 ** 14 + 1 })].join()).toBe(rows.join());
  });

  describe('verify', () => {
    const index = small(MIXED, { subsampling: 8, bookmarkSpacing: 64, engine });
    const { bwt, locator, extractor } = index.parts;
    const changed = (array, at) => {
      const values = array.slice();
      values[at] ^= 1;
      return PackedArray.from(values);
    };
    const verifyWith = (fields) => () => RIndex.fromBytes(withFields(index, fields), { engine }).verify();

    it('passes the sound index', () => expect(verifyWith({})).not.toThrow());

    it.each(['windows', 'shifts', 'marks', 'bounds'])('refuses a wrong one among the %s', (name) => {
      const array = locator.samples[name];
      for (const at of [0, array.length >> 1, array.length - 1]) {
        const forged = array.constructor.from(
          changed(array, at)
            .slice()
            .sort(array instanceof PackedArray ? () => 0 : undefined),
        );
        const samples = { ...locator.samples, [name]: forged };
        expect(verifyWith({ locator: new MixedLocator(bwt, samples) })).toThrow(DAMAGED);
      }
    });

    it('refuses a filter that hides a mark', () => {
      const filter = locator.samples.filter.slice().fill(0, 0, 1);
      expect(verifyWith({ locator: new MixedLocator(bwt, { ...locator.samples, filter }) })).toThrow(DAMAGED);
    });

    it('refuses a wrong distance', () => {
      expect(verifyWith({ locator: new MixedLocator(bwt, { ...locator.samples, subsampling: 9 }) })).toThrow(DAMAGED);
    });

    it('refuses a wrong bookmark, wherever it is', () => {
      const { spacing, rows } = extractor.bookmarks;
      for (const at of [0, 1, 10, 11, 12, rows.length - 2, rows.length - 1]) {
        const bookmarks = new extractor.constructor(bwt, { spacing, rows: changed(rows, at) });
        expect(verifyWith({ bookmarks }), `bookmark ${at}`).toThrow(DAMAGED);
      }
    });

    it('refuses sound blocks of other runs', () => {
      const runs = bwt.toRuns();
      const long = [...runs.lengths.keys()].filter((run) => runs.lengths[run] > 1 && run + 1 !== runs.sentinelRun);
      for (const run of [long[0], long[long.length >> 1], long.at(-2)]) {
        const lengths = runs.lengths.with(run, runs.lengths[run] - 1).with(run + 1, runs.lengths[run + 1] + 1);
        expect(verifyWith({ bwt: BlockBwt.from({ ...runs, lengths }) })).toThrow(DAMAGED);
      }
    });
  });
});

it('makes every preset from a BWT in blocks', () => {
  const blocks = new RunsBuilder({ method: 'blockwise' }).append(MIXED).finishBounded();
  for (const preset of ['compact', 'balanced', 'fast', 'small', 'auto']) {
    const [actual, expected] = [blocks, buildRuns(MIXED)].map((runs) => RIndex.fromRuns(runs, { preset }).toBytes());
    expect(Buffer.compare(actual, expected), preset).toBe(0);
  }
});

describe('space', () => {
  it('is at most 4 bits a base on DNA that does not repeat, and under the text on 20 letters', () => {
    expect(small(randomText(400_000, 4, 1)).toBytes().length).toBeLessThanOrEqual(200_000);
    expect(small(randomText(200_000, 20, 1)).toBytes().length).toBeLessThan(200_000);
  });

  it('follows the distance between the samples', () => {
    const runs = buildRuns(randomText(100_000, 4, 1));
    for (const subsampling of [8, 64, 512]) {
      const { locator } = RIndex.fromRuns(runs, { preset: 'small', subsampling }).parts;
      // A mark takes about 2 + log₂ n bits for its row and its window, and up to 8 in the filter.
      expect(locator.byteLength).toBeLessThan(200 + (3.5 * 100_000) / subsampling);
    }
  });
});
