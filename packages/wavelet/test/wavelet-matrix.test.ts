import {
  ascending,
  checkRankedSequence,
  goldenFile,
  mutatedCopies,
  randomText,
  rankedSequenceSuite,
  refusesOutside,
  sampleTexts,
  seededRandom,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { type SymbolCounts, WaveletMatrix } from '../src/index.js';
import { bitsPerSymbol, uniform } from './inputs.js';

rankedSequenceSuite('WaveletMatrix', {
  build: (symbols) => WaveletMatrix.from(symbols),
  load: WaveletMatrix.fromBytes,
  golden: [goldenFile(import.meta.url, 'wavelet-matrix-1')],
});

const allLevels = Uint32Array.of(0, 2 ** 32 - 1, 2 ** 31, ...uniform(300, 2 ** 32), 2 ** 31, 2 ** 32 - 1);
const texts = [...sampleTexts(), ['32-bit codes', allLevels], ['only zeros', new Uint8Array(9)]] as const;
const listed = ({ symbols, counts }: SymbolCounts) => Array.from(symbols, (symbol, i) => [symbol, counts[i]]);

it('uses all 32 bits when a map would not pay', () => {
  const matrix = WaveletMatrix.from(allLevels);
  expect(matrix.toRecord().fields.levels).toHaveLength(16);
  checkRankedSequence(matrix, allLevels);
});

it.each([127, 128, 512, 65_535, 65_536, 66_100])('answers on %i symbols, at the edges of its tables', (length) => {
  const text = uniform(length, 8).fill(0, length >> 3, length - (length >> 4));
  checkRankedSequence(WaveletMatrix.from(text), text);
});

it.each(texts)('tells whether a symbol is at a position, with its rank, in %s', (_, text) => {
  const matrix = WaveletMatrix.from(text);
  const random = seededRandom(1);
  for (let round = 0; round < Math.min(40, text.length); round++) {
    const i = random(text.length);
    const symbol = [text[i], text[random(text.length)], (text[i] ^ 1) >>> 0][round % 3];
    const rank = text.subarray(0, i).filter((other) => other === symbol).length;
    expect([...matrix.matchAndRank(symbol, i, new Uint32Array(2))]).toEqual([Number(text[i] === symbol), rank]);
  }
  refusesOutside(text.length, (i) => matrix.matchAndRank(0, i, new Uint32Array(2)));
});

it.each(texts)('answers range queries in %s', (_, text) => {
  const matrix = WaveletMatrix.fromBytes(WaveletMatrix.from(text).toBytes());
  const random = seededRandom(1);
  const near = () => Math.max(0, (text[random(text.length)] ?? 0) + random(3) - 1);
  for (let round = 0; round < 25; round++) {
    const start = round === 0 ? 0 : random(text.length + 1);
    const end = round === 0 ? text.length : start + random(text.length - start + 1);
    const sorted = ascending([...text.subarray(start, end)]);
    const k = random(end - start);
    if (start < end) expect(matrix.quantile(start, end, k)).toBe(sorted[k]);

    const [low, high] = ascending([round % 5 === 0 ? 0 : near(), round % 4 === 0 ? 2 ** 32 : near()]);
    expect(matrix.rangeCount(start, end, low, high)).toBe(sorted.filter((x) => x >= low && x < high).length);

    const counts = new Map<number, number>();
    for (const symbol of sorted) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
    const limit = random(8);
    expect(listed(matrix.distinct(start, end))).toEqual([...counts]);
    expect(listed(matrix.distinct(start, end, { limit }))).toEqual([...counts].slice(0, limit));
    const most = round % 6 === 0 ? 2 ** 40 : limit;
    expect(listed(matrix.topK(start, end, most))).toEqual([...counts].sort((a, b) => b[1] - a[1]).slice(0, most));
  }
});

it('refuses bad ranges', () => {
  const matrix = WaveletMatrix.from([3, 1, 4]);
  refusesOutside(2, (k) => matrix.quantile(1, 3, k));
  refusesOutside(4, (end) => matrix.rangeCount(0, end, 0, 1));
  refusesOutside(2 ** 32 + 1, (high) => matrix.rangeCount(0, 3, 0, high));
  refusesOutside(4, (end) => matrix.distinct(0, end));
  refusesOutside(4, (end) => matrix.topK(0, end, 1));
  refusesOutside(2 ** 53, (k) => matrix.topK(0, 3, k));
  expect(() => matrix.rangeCount(0, 3, 2, 1)).toThrow('high');
  expect(() => matrix.distinct(0, 3, { limit: -1 })).toThrow('limit');
});

it('takes 1.33 bits for each bit of a dense code, however sparse the symbols', () => {
  expect(bitsPerSymbol(WaveletMatrix.from(randomText(100_000, 32, 1)))).toBeLessThan(5 * 1.33);
  expect(bitsPerSymbol(WaveletMatrix.from(mutatedCopies(100_000, 2, 0, 1)))).toBeLessThan(2 * 1.33 + 0.02);
  const sparse = uniform(100_000, 256).map((symbol) => symbol * 16_000_057);
  expect(bitsPerSymbol(WaveletMatrix.from(sparse))).toBeLessThan(8 * 1.33 + 0.3);
});

it('takes plain arrays and strings', () => {
  expect(WaveletMatrix.from([3, 2 ** 32 - 1]).get(1)).toBe(2 ** 32 - 1);
  expect(WaveletMatrix.from('banana').rank(97, 6)).toBe(3);
  expect(() => WaveletMatrix.from([2 ** 32])).toThrow('symbols[0]');
});
