import { checkStorage, goldenFile, increasing, readGolden, refusesOutside, sampleTexts } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { Alphabet } from '../src/index.js';

function check(alphabet, text) {
  const symbols = increasing([...text]);
  expect(alphabet.size).toBe(symbols.length);
  expect(symbols.map((_, code) => alphabet.symbolOf(code))).toEqual(symbols);
  const queries = [0, 255, 256, 2 ** 32 - 1, ...symbols, ...symbols.map((symbol) => (symbol ^ 1) >>> 0)];
  expect(queries.map((symbol) => alphabet.codeOf(symbol))).toEqual(queries.map((symbol) => symbols.indexOf(symbol)));
  expect(alphabet.decode(alphabet.encode(text))).toEqual(text);
}

it.each(sampleTexts())('maps the symbols of %s in space that follows their number', (_, text) => {
  const alphabet = Alphabet.from(text);
  checkStorage(alphabet, Alphabet.fromBytes, (loaded) => check(loaded, text));
  expect(alphabet.byteLength).toBeLessThanOrEqual(2048 + 20 * alphabet.size);
});

it('opens its golden file', () => {
  const text = Uint16Array.of(7, 60000, 0, 7);
  check(Alphabet.fromBytes(readGolden(goldenFile(import.meta.url, 'alphabet-1'), () => Alphabet.from(text))), text);
});

it('refuses what is no symbol or code', () => {
  const alphabet = Alphabet.from('abc');
  refusesOutside(2 ** 32, (symbol) => alphabet.codeOf(symbol));
  refusesOutside(3, (code) => alphabet.symbolOf(code));
  expect(() => alphabet.encode('abd')).toThrow('text[2] is 100, which the alphabet lacks');
});
