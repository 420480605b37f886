import { buildRuns } from '@refrain/construction';
import {
  checkStorage,
  checkTextIndex,
  goldenFile,
  mutatedCopies,
  naiveOccurrences,
  PRESET_ENGINES,
  randomText,
  readGolden,
  samplePatterns,
  sampleTexts,
  seededRandom,
  textIndexSuite,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { CountIndex, RIndex, RunLengthFmIndex } from '../src/index.js';
import { allStrings, checkRows, twoLongRuns } from './support.js';

const collection = buildRuns(mutatedCopies(2000, 500, 0.001, 1));
const compact = RIndex.fromRuns(collection, { preset: 'compact' });

describe('subsampling', () => {
  textIndexSuite('RIndex', {
    build: (text) => RIndex.from(text, { preset: 'compact', subsampling: 8 }),
    load: RIndex.fromBytes,
    golden: [goldenFile(import.meta.url, 'r-index-subsampled-2')],
  });

  it.each([1, 2, 5, 64, 2 ** 40])('by %i gives the whole suffix array', (subsampling) => {
    for (const text of [...allStrings(2, 5), mutatedCopies(50, 12, 0.02, 2)]) {
      const index = RIndex.fromBytes(RIndex.from(text, { subsampling }).toBytes());
      expect([index.preset, index.subsampling]).toEqual(['compact', subsampling]);
      checkRows(index, text, samplePatterns(text, 4, seededRandom(1)));
      index.verify();
    }
  });

  it('keeps at most one sample in s positions', () => {
    const locatorBytes = (index) => index.space().parts.find(({ name }) => name === 'locator').bytes;
    for (const subsampling of [16, 256, 4096]) {
      const index = RIndex.fromRuns(collection, { subsampling });
      expect(locatorBytes(index)).toBeLessThan(index.runs / 7 + 9 * Math.min(index.runs, index.length / subsampling));
    }
    expect(RIndex.fromRuns(collection, { subsampling: 32 }).byteLength).toBeLessThan(0.65 * compact.byteLength);
  });

  it('locates past 2^32', () => {
    const k = 2 ** 34;
    const index = RIndex.fromRuns(twoLongRuns(k), { subsampling: 4 });
    expect(index.locate('aab')).toEqual(Float64Array.of(k - 2));
    expect(index.locate('bb', { limit: 3 })).toEqual(Float64Array.of(2 * k - 2, 2 * k - 3, 2 * k - 4));
  });

  it('is refused for other presets, and unless it is a whole number', () => {
    expect(() => RIndex.from('a', { preset: 'fast', subsampling: 4 })).toThrow('needs the preset compact');
    expect(() => RIndex.from('a', { subsampling: -1 })).toThrow(RangeError);
  });
});

describe('regular sampling', () => {
  textIndexSuite('RunLengthFmIndex', {
    build: (text) => RunLengthFmIndex.from(text, { sampling: 5 }),
    load: RunLengthFmIndex.fromBytes,
    golden: [goldenFile(import.meta.url, 'run-length-fm-index-1')],
  });

  it.each([1, 64, 10_000])('of every %ith suffix gives the rows in order', (sampling) => {
    const text = mutatedCopies(50, 6, 0.02, 2);
    const index = RunLengthFmIndex.from(text, { sampling });
    expect(index.sampling).toBe(sampling);
    checkRows(index, text, samplePatterns(text, 10, seededRandom(1)));
  });

  it('takes O(r + n/s) words', () => {
    for (const sampling of [32, 1024]) {
      const { byteLength, runs, length } = RunLengthFmIndex.fromRuns(collection, { sampling });
      expect(byteLength).toBeLessThan(4 * runs + (3.5 * length) / sampling);
    }
    expect(() => RunLengthFmIndex.from('a', { sampling: 0 })).toThrow('sampling');
  });
});

describe.each(PRESET_ENGINES.filter(([preset]) => preset !== 'fast'))(
  'CountIndex with the search of %s in %s',
  (preset, engine) => {
    const check = (index, text) => {
      const patterns = samplePatterns(text, 30, seededRandom(1));
      expect([index.length, index.preset, index.engine]).toEqual([text.length, preset, engine]);
      expect([...index.countMany(patterns)]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
    };

    it.each(sampleTexts())('counts in %s', (_, text) => check(CountIndex.from(text, { preset, engine }), text));

    it('is saved, and made whole again', () => {
      const text = mutatedCopies(60, 10, 0.02, 7);
      const index = CountIndex.from(text, { preset, engine });
      checkStorage(
        index,
        (bytes) => CountIndex.fromBytes(bytes, { engine }),
        (loaded) => check(loaded, text),
      );
      check(
        CountIndex.fromBytes(
          readGolden(goldenFile(import.meta.url, `count-index-${preset}-1`), () => index),
          { engine },
        ),
        text,
      );
      checkTextIndex(RIndex.fromRuns(index.toRuns()), text);
    });

    it('holds no samples', () => {
      const whole = RIndex.fromRuns(collection, { preset });
      expect(CountIndex.fromRuns(collection, { preset }).byteLength).toBeLessThan(0.55 * whole.byteLength);
    });
  },
);

it.each(['compact', 'balanced'])('indexes a large, sparse alphabet in O(r) words with %s', (preset) => {
  const random = seededRandom(5);
  const passage = new Uint32Array(20_000).map(() => random(2 ** 32));
  const tokens = new Uint32Array(10 * passage.length).map((_, i) => passage[i % passage.length]);
  const index = RIndex.from(tokens, { preset });
  expect(index.byteLength / index.runs).toBeLessThan(64);
  expect(index.locate(passage.subarray(777, 780)).sort()).toEqual(new Uint32Array(10).map((_, i) => 777 + 20_000 * i));
  expect(index.count(Uint32Array.of(passage[1], passage[0]))).toBe(0);
});

it('counts a batch in a table that outgrows the cache', () => {
  const text = randomText(600_000, 26, 1);
  const index = CountIndex.from(text, { preset: 'balanced' });
  const patterns = samplePatterns(text.subarray(0, 5000), 40, seededRandom(1));
  expect(index.runs).toBeGreaterThan(2 ** 19);
  expect([...index.countMany(patterns)]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
  expect(() => index.countMany([5])).toThrow(TypeError);
});
