import assert from 'node:assert/strict';
import { suffixArray } from '@refrain/suffix-array';
import {
  ENGINES,
  goldenFile,
  intArraySuite,
  mutatedCopies,
  naiveRows,
  oneLetter,
  randomIntegers,
  sampleTexts,
  seededRandom,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { RelativeLzArray } from '../src/index.js';

/** The values, and then copies of parts of them that are shifted down. */
const withCopies = (values) => {
  const part = values.slice(3, 60);
  const least = Math.min(...part);
  return [...values, ...[1, 2, 3].flatMap((k) => part.slice(k).map((value) => value - Math.floor(least / k)))];
};

// Values past 2^32 have no kernel, so WebAssembly cannot be forced.
for (const engine of ['auto', 'javascript']) {
  intArraySuite(withCopies)(`RelativeLzArray with the engine ${engine}`, {
    build: (values) => RelativeLzArray.from(values, { engine }),
    load: (bytes) => RelativeLzArray.fromBytes(bytes, { engine }),
    golden: [goldenFile(import.meta.url, 'relative-lz-array-1')],
  });
}

it.each(sampleTexts())('holds the suffix array of %s', (_, text) => {
  const rows = naiveRows(text);
  expect([...RelativeLzArray.from(rows).slice()]).toEqual(rows);
});

const sa = suffixArray(mutatedCopies(1000, 300, 0.0005, 1));

it.each([0, 2 ** 32 - sa.length, 2 ** 53 - sa.length])('reads across windows, with %i added', (added) => {
  const values = Float64Array.from(sa, (cell) => cell + added);
  const cells = RelativeLzArray.from(values);
  const random = seededRandom(1);
  expect(cells.slice().every((cell, i) => cell === values[i])).toBe(true);
  for (let query = 0; query < 200; query++) {
    const start = random(sa.length - 300);
    const target = new Float64Array(random(300));
    cells.copyTo(target, start);
    expect([cells.get(start), target]).toEqual([values[start], values.slice(start, start + target.length)]);
  }
});

it('gives the same bytes however the stream is cut, and reports progress', () => {
  function* chunks() {
    const reused = new Uint32Array(7001);
    for (let at = 0; at < sa.length; at += reused.length) {
      reused.set(sa.subarray(at, at + reused.length));
      yield reused.subarray(0, sa.length - at);
    }
  }
  const reports = [];
  const streamed = RelativeLzArray.fromChunks(chunks(), { onProgress: ({ done }) => reports.push(done) });
  expect(Buffer.compare(streamed.toBytes(), RelativeLzArray.from(sa).toBytes())).toBe(0);
  expect(reports.at(-1)).toBe(sa.length);
  expect(() => RelativeLzArray.from(sa, { signal: AbortSignal.abort(new Error('stop')) })).toThrow('stop');
});

it('is small where differences repeat, and little more than plain where they do not', () => {
  expect(RelativeLzArray.from(sa).byteLength).toBeLessThan(sa.byteLength / 10);
  expect(RelativeLzArray.from(suffixArray(oneLetter(1e6))).byteLength).toBeLessThan(4e6 / 50);
  expect(RelativeLzArray.from(randomIntegers(100_000, 2 ** 32, 1)).byteLength).toBeLessThan(404_000);
});

it('refuses a target that is too narrow or too long', () => {
  expect(() => RelativeLzArray.from([2 ** 32]).copyTo(new Uint32Array(1), 0)).toThrow('must be a Float64Array');
  expect(() => RelativeLzArray.from([1, 2]).copyTo(new Uint32Array(2), 1)).toThrow(RangeError);
});

it.each(ENGINES)('decodes slices of any length in %s', (engine) => {
  const random = seededRandom(5);
  const values = suffixArray(mutatedCopies(500, 30, 0.01, 1)).map((value) => 2 ** 32 - 1 - value);
  const cells = RelativeLzArray.from(values, { engine });
  expect(cells.engine).toBe(engine);
  for (let round = 0; round < 60; round++) {
    const start = random(values.length);
    const end =
      round % 5 === 0 ? values.length : start + random(Math.min(round % 2 ? 40 : values.length, values.length - start));
    const wide = new Float64Array(end - start);
    cells.copyTo(wide, start);
    assert.deepEqual([cells.slice(start, end), Uint32Array.from(wide)], Array(2).fill(values.slice(start, end)));
  }
});

it('says why values past 2^32 are decoded in JavaScript', () => {
  expect(RelativeLzArray.from([2 ** 32])).toMatchObject({
    engine: 'javascript',
    engineReason: expect.stringContaining('2^32'),
  });
  expect(() => RelativeLzArray.from([2 ** 32], { engine: 'webassembly' })).toThrow(/cannot be had: the values pass/);
});
