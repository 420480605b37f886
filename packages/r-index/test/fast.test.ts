import { PackedArray } from '@refrain/core';
import { RelativeLzArray } from '@refrain/lcsa';
import { bytesOf, checkTextIndex, mutatedCopies, naiveRows, sampleTexts, upTo } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { RIndex } from '../src/index.js';

/** An `IntArray` that is no `Structure`. */
const computed = (length, get) => ({
  length,
  get,
  slice: (start, end) => Float64Array.from(upTo(end - start), (i) => get(start + i)),
});

it('takes a small part of a plain suffix array', () => {
  const index = RIndex.from(mutatedCopies(2000, 500, 0.001, 1), { preset: 'fast' });
  expect(index.byteLength / index.runs).toBeLessThan(80);
  expect(index.byteLength).toBeLessThan((4 * index.length) / 5);
});

it.each(sampleTexts().slice(0, 7))("locates from a caller's suffix array in %s", (_, text) => {
  const rows = naiveRows(text);
  for (const cells of [rows, rows.slice(1)]) {
    const own = computed(cells.length, (i) => cells[i]);
    for (const [given, atLoad] of [[PackedArray.from(cells), PackedArray], [RelativeLzArray.from(cells)], [own, own]]) {
      const index = RIndex.fromBytes(RIndex.from(text, { suffixArray: given }).toBytes(), { suffixArray: atLoad });
      expect([index.preset, ...index.locate('')]).toEqual(['fast', ...rows]);
      checkTextIndex(index, text);
      index.verify();
    }
  }
});

it('locates past 2^32', () => {
  const k = 2 ** 34;
  const runs = {
    symbols: bytesOf('a\0'),
    lengths: Float64Array.of(k, 1),
    sentinelRun: 1,
    firstPositions: Float64Array.of(k, 0),
    lastPositions: Float64Array.of(1, 0),
    bookmarkSpacing: 2 * k,
    bookmarkRows: Float64Array.of(k),
  };
  const index = RIndex.fromRuns(runs, { suffixArray: computed(k + 1, (row) => k - row) });
  expect(index.locate('aaa', { limit: 2 })).toEqual(Float64Array.of(k - 3, k - 4));
});

it('refuses an array that is not the suffix array, and says what loading lacks', () => {
  const rows = naiveRows(bytesOf('banana'));
  const build = (suffixArray, preset) => RIndex.from('banana', { suffixArray, preset });
  expect(() => build(rows)).toThrow('must be an IntArray');
  expect(() => build(PackedArray.from([1, 2]))).toThrow('must have 6 or 7 cells');
  expect(() => build(PackedArray.from(upTo(7)))).toThrow('is not that of the text');
  expect(() => build(PackedArray.from(rows), 'compact')).toThrow('needs the preset fast');
  expect(() => RIndex.fromBytes(build(PackedArray.from(rows)).toBytes())).toThrow('holds "PackedArray"');
  expect(() => RIndex.fromBytes(build(computed(7, (i) => rows[i])).toBytes())).toThrow('give that array again');
});
