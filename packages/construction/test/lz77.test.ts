import assert from 'node:assert/strict';
import { MoveBwt } from '@refrain/rlbwt';
import { bytesOf, goldenFile, largestAllocation, mutatedCopies } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { buildRlbwt, buildRuns, Lz77Parse, lz77, lz77OfText } from '../src/index.js';
import { aroundOneB, bareRuns, NO_BWT, naivePhraseLengths, textSuite } from './analyses-support.js';

function checkParse(parse, text) {
  assert.deepEqual([...parse.lengths], naivePhraseLengths(text));
  assert.deepEqual([parse.length, parse.textLength], [parse.lengths.length, text.length]);
  assert.deepEqual(parse.decode(), text);
  assert.deepEqual(parse.toBytes(), lz77OfText(text).toBytes());
}

textSuite('a greedy parse', checkParse, () => {
  const from = (sources, lengths, bytesPerSymbol?) => () => Lz77Parse.from({ sources, lengths, bytesPerSymbol });
  expect(from([97, 1], [0, 3])).toThrow('sources[1] must be a position before 1, but is 1');
  expect(from([256], [0])).toThrow('sources[0] must be a symbol below 256');
  expect(from([97], [0, 1])).toThrow('sources.length');
  expect(from([97], [-1])).toThrow('lengths[0]');
  expect(from([97], [0], 3)).toThrow('bytesPerSymbol');
  expect(from([97, 0, 0], [0, 2 ** 52, 2 ** 52])).toThrow('is limited to');
})('lz77', {
  build: (text) => lz77(buildRlbwt(text)),
  load: Lz77Parse.fromBytes,
  golden: [goldenFile(import.meta.url, 'lz77-parse-1')],
});

it("parses Kempa's example, from every form of its BWT", () => {
  const text = 'zzzzzipzip';
  for (const rlbwt of [buildRlbwt(text), buildRuns(text), bareRuns(text), MoveBwt.from(bareRuns(text))]) {
    const { sources, lengths } = lz77(rlbwt);
    expect(sources).toEqual(Uint32Array.of(122, 0, 105, 112, 4));
    expect(lengths).toEqual(Uint32Array.of(0, 4, 0, 0, 3));
  }
});

it('decodes phrases that are not greedy', () => {
  const parse = Lz77Parse.from({ sources: [97, 98, 97, 0, 1], lengths: [0, 0, 0, 100, 1] });
  expect(parse.decode()).toEqual(bytesOf(`${'aba'.repeat(34)}ab`));
});

const text = mutatedCopies(1000, 400, 0.0002, 1);
const runs = bareRuns(text);

it.each([1, 2, 7, 32])('gives the same parse with leaps of %i symbols', (tau) => {
  expect(lz77(runs, { tau }).toBytes()).toEqual(lz77OfText(text).toBytes());
});

it('takes space by the run and the phrase', () => {
  const { result, bytes } = largestAllocation(() => lz77(runs));
  expect(bytes).toBeLessThan(24 * runs.lengths.length);
  expect(result.byteLength).toBe(8 * result.length);
});

it('parses a text past 2^32 symbols, and refuses to decode it whole', () => {
  const m = 2 ** 32 + 5;
  const parse = Lz77Parse.fromBytes(lz77(aroundOneB(m), { tau: 2 ** 12 }).toBytes());
  expect(parse.lengths).toEqual(Float64Array.of(0, m - 1, 0, m));
  expect(parse.sources).toEqual(Float64Array.of(97, 0, 98, 0));
  expect(() => parse.decode()).toThrow('is limited to');
});

it('refuses what is no BWT, and stops when it is aborted or short of memory', () => {
  expect(() => lz77(NO_BWT)).toThrow('not the BWT');
  for (const bad of ['banana', bytesOf('banana'), null])
    expect(() => lz77(bad)).toThrow('what buildRlbwt or buildRuns');
  for (const run of [(options) => lz77(runs, options), (options) => lz77OfText(text, options)]) {
    expect(() => run({ signal: AbortSignal.abort(new Error('stop')) })).toThrow('stop');
    expect(() => run({ memoryLimit: 1 })).toThrow(expect.objectContaining({ code: 'OUT_OF_MEMORY' }));
  }
});
