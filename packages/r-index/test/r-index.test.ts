import { buildRuns } from '@refrain/construction';
import { PackedArray, Structure } from '@refrain/core';
import {
  bytesOf,
  checkTextIndex,
  concatenate,
  goldenFile,
  increasing,
  mutatedCopies,
  naiveOccurrences,
  naiveRange,
  naiveRows,
  naiveRuns,
  oneLetter,
  PRESET_ENGINES,
  samplePatterns,
  sampleTexts,
  seededRandom,
  textIndexSuite,
  upTo,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { RIndex, RIndexBuilder } from '../src/index.js';
import { twoLongRuns } from './support.js';

describe.each(PRESET_ENGINES)('preset %s in %s', (preset, engine) => {
  textIndexSuite('RIndex', {
    build: (text) => RIndex.from(text, { preset, engine }),
    load: (bytes) => RIndex.fromBytes(bytes, { engine }),
    golden: upTo(preset === 'small' ? 1 : 2).map((i) => goldenFile(import.meta.url, `r-index-${preset}-${i + 1}`)),
  });

  it.each(sampleTexts())('gives rows, batches, chunks and stepwise matches in %s', (_, text) => {
    const [index, rows] = [RIndex.from(text, { preset, engine, balance: 2, bookmarkSpacing: 3 }), naiveRows(text)];
    const patterns = samplePatterns(text, 30, seededRandom(2));
    expect([index.preset, index.engine, index.runs]).toEqual([preset, engine, naiveRuns(text).length]);
    expect([...index.countMany(patterns)]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
    for (const pattern of patterns) {
      const { start, end } = naiveRange(text, rows, pattern);
      const match = pattern.reduceRight((longer, symbol) => longer.prepend(symbol), index.search());
      expect(index.range(pattern)).toEqual({ start, end });
      expect(match).toMatchObject({ start, end, count: end - start, length: pattern.length });
      const before = rows.slice(start, end).flatMap((position) => (position > 0 ? [text[position - 1]] : []));
      const { symbols, counts } = match.precedingSymbols();
      expect([...symbols]).toEqual(increasing(before));
      expect([...counts]).toEqual([...symbols].map((symbol) => before.filter((other) => other === symbol).length));
      expect([...match.locate()]).toEqual(rows.slice(start, end));
      const chunks = [...index.locateChunks(pattern, { chunkSize: 7, limit: 30 })];
      expect(chunks.flatMap((chunk) => [...chunk])).toEqual(rows.slice(start, end).slice(0, 30));
      expect(chunks.length).toBe(Math.ceil(Math.min(30, end - start) / 7));
    }
    checkTextIndex(index, text);
    index.verify();
  });

  it('locates frequent patterns in the order of their rows', () => {
    const text = mutatedCopies(30, 1500, 0.004, 3);
    const [index, rows] = [RIndex.from(text, { preset, engine }), naiveRows(text)];
    for (const pattern of samplePatterns(text, 60, seededRandom(4))) {
      const { start, end } = naiveRange(text, rows, pattern);
      for (const limit of [300, 1e6]) {
        expect(index.locate(pattern, { limit })).toEqual(Uint32Array.from(rows.slice(start, end).slice(0, limit)));
      }
    }
  });

  it('leaves a match as it is when it is extended', () => {
    const match = RIndex.from('abracadabra', { preset, engine }).search('a');
    expect([match.prepend('br').count, match.prepend('c').count, match.prepend('x').count, match.count]).toEqual([
      2, 1, 0, 5,
    ]);
    expect(() => match.prepend(-1)).toThrow(RangeError);
    expect(() => match.locateChunks({ chunkSize: 0 })).toThrow(RangeError);
  });

  it('saves the same bytes by every method, from a stream, and from runs alone', () => {
    const text = mutatedCopies(1000, 60, 0.002, 1);
    const bytes = RIndex.from(text, { preset, engine, method: 'suffix-array' }).toBytes();
    const streamed = new RIndexBuilder({ preset, engine })
      .append(text.subarray(0, 777))
      .append(text.subarray(777))
      .finish();
    expect(streamed.toBytes()).toEqual(bytes);
    expect(RIndex.fromRuns(RIndex.from(text).toRuns(), { preset, engine }).toBytes()).toEqual(bytes);
    expect(RIndex.fromRuns(buildRuns(text), { preset, engine, bookmarkSpacing: 9 }).bookmarkSpacing).toBe(9);
    checkTextIndex(streamed, text);
  });

  it('fails verification if a sample is wrong', () => {
    const runs = buildRuns(mutatedCopies(300, 10, 0.01, 1));
    const damaged = expect.objectContaining({ name: 'FormatError', code: 'DAMAGED' });
    expect(() =>
      RIndex.fromRuns({ ...runs, bookmarkRows: runs.bookmarkRows.toReversed() }, { preset, engine }).verify(),
    ).toThrow(damaged);
    const { firstPositions, lastPositions } = buildRuns('baa');
    const mixed = { ...buildRuns('aab'), firstPositions, lastPositions };
    expect(() => RIndex.fromRuns(mixed, { preset, engine }).verify()).toThrow(damaged);
  });
});

describe.each(PRESET_ENGINES.filter(([preset]) => preset !== 'fast'))(
  'preset %s in %s, which is bounded by r,',
  (preset, engine) => {
    it('takes space that follows the runs, not the text', () => {
      const index = RIndex.from(mutatedCopies(2000, 500, 0.001, 1), { preset });
      expect(index.byteLength / index.runs).toBeLessThan({ compact: 9.9, balanced: 26, small: 5.5 }[preset]);
      const [few, many] = [20, 2000].map(
        (copies) => RIndex.from(mutatedCopies(2000, copies, 0, 1), { preset }).byteLength,
      );
      // Blocks hold little but the lengths of the runs, which go from one byte to two.
      expect(many / few).toBeLessThan(preset === 'small' ? 2 : 1.6);
      expect(RIndex.from(oneLetter(1e6), { preset }).byteLength).toBeLessThan(1500);
    });

    it('locates past 2^32', () => {
      const k = 2 ** 34;
      const index = RIndex.fromRuns(twoLongRuns(k), { preset, engine });
      for (const opened of [index, RIndex.fromBytes(index.toBytes(), { engine })]) {
        expect(opened.locate('aab')).toEqual(Float64Array.of(k - 2));
        expect(opened.locate('bb', { limit: 3 })).toEqual(Float64Array.of(2 * k - 2, 2 * k - 3, 2 * k - 4));
        expect(opened.countMany(['a', 'bb'])).toEqual(Float64Array.of(k, k - 1));
        expect(opened.extract(k - 2, k + 1)).toEqual(bytesOf('aab'));
      }
    });
  },
);

it('takes WebAssembly by default, tells why it has not, and refuses an unknown engine', () => {
  const reportOf = (options) =>
    [RIndex.from('abracadabra', options)].flatMap(({ engine, engineReason }) => [engine, engineReason]);
  expect(reportOf({})).toEqual(['webassembly', undefined]);
  expect(reportOf({ engine: 'javascript' })).toEqual(['javascript', 'the option engine asked for it']);
  expect(reportOf({ preset: 'compact' })).toEqual(['javascript', 'no part of this index has a WebAssembly form']);
  const bytes = RIndex.from('a', { preset: 'compact' }).toBytes();
  expect(() => RIndex.from('a', { preset: 'compact', engine: 'wasm' })).toThrow('engine must be one of');
  expect(() => RIndex.fromBytes(bytes, { engine: 'wasm' })).toThrow('engine must be one of');
});

it('refuses bad options before it builds', () => {
  const onProgress = () => expect.unreachable();
  expect(() => RIndex.from('a', { preset: 'tiny', onProgress })).toThrow('compact, balanced');
  expect(() => RIndex.from('a', { balance: 1, onProgress })).toThrow('balance');
  expect(() => new RIndexBuilder({ bookmarkSpacing: 0 })).toThrow('bookmarkSpacing');
  expect(() => new RIndexBuilder({ parts: {} })).toThrow('compact');
});

it("takes a researcher's own parts", () => {
  class Scanned extends Structure {
    constructor(packed) {
      super();
      this.values = [...packed.slice()];
      this.length = packed.length;
    }
    static from = (values) => new Scanned(PackedArray.from(values));
    static fromRecord = (record) => new Scanned(PackedArray.fromRecord(record.expect('Scanned', 1).record('values')));
    toRecord = () => ({ kind: 'Scanned', version: 1, fields: { values: PackedArray.from(this.values) } });
    get = (i) => this.values[i];
    rank = (symbol, i) => this.values.slice(0, i).filter((value) => value === symbol).length;
    select = (symbol, k) => upTo(this.length).filter((i) => this.values[i] === symbol)[k] ?? -1;
    predecessor = (x) => this.values.findLastIndex((value) => value <= x);
    successor = (x) => this.values.findIndex((value) => value >= x);
  }
  const [text, parts] = [
    concatenate(mutatedCopies(40, 5, 0.02, 1), bytesOf('$')),
    { sequence: Scanned, sortedIntegers: Scanned },
  ];
  const bytes = RIndex.from(text, { preset: 'compact', parts }).toBytes();
  checkTextIndex(RIndex.fromBytes(bytes, { parts }), text);
  expect(() => RIndex.fromBytes(bytes)).toThrow(expect.objectContaining({ code: 'WRONG_KIND' }));
});
