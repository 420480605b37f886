import { ascending, goldenFile, randomText, sampleTexts, seededRandom, sequenceSuite } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { WaveletMatrix } from '../src/index.js';

sequenceSuite()('WaveletMatrix', {
  build: (symbols) => WaveletMatrix.from(symbols),
  load: WaveletMatrix.fromBytes,
  golden: [goldenFile(import.meta.url, 'wavelet-matrix-1')],
});

it.each(sampleTexts().slice(1))('finds quantiles in %s', (_, text) => {
  const matrix = WaveletMatrix.from(text);
  const random = seededRandom(1);
  for (let round = 0; round < 50; round++) {
    const start = random(text.length);
    const end = start + 1 + random(text.length - start);
    const k = random(end - start);
    expect(matrix.quantile(start, end, k)).toBe(ascending([...text.subarray(start, end)])[k]);
  }
  expect(() => matrix.quantile(0, 1, 1)).toThrow(RangeError);
});

it('takes 1.33 bits for each bit of a symbol', () => {
  expect((8 * WaveletMatrix.from(randomText(100_000, 32, 1)).byteLength) / 100_000).toBeLessThan(5 * 1.33);
});

it('takes plain arrays and strings', () => {
  expect(WaveletMatrix.from([3, 2 ** 32 - 1]).get(1)).toBe(2 ** 32 - 1);
  expect(WaveletMatrix.from('banana').rank(97, 6)).toBe(3);
  expect(() => WaveletMatrix.from([2 ** 32])).toThrow('symbols[0]');
});
