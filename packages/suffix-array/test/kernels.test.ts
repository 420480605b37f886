import {
  arbitraryText,
  concatenate,
  fibonacciWord,
  forAll,
  mutatedCopies,
  oneLetter,
  randomText,
  sampleTexts,
  seededRandom,
  upTo,
} from '@refrain/testkit';
import { afterEach, expect, it, vi } from 'vitest';
import { denseCodes } from '../src/codes.js';
import { suffixArray } from '../src/index.js';
import { inducedSort } from '../src/induced-sort.js';
import { kernelSort } from '../src/kernel/kernel-sort.js';

afterEach(() => vi.unstubAllGlobals());

const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

function byFallback(text) {
  const { codes, alphabetSize } = denseCodes(text);
  const sa = new Int32Array(text.length);
  inducedSort(codes, sa, alphabetSize);
  return sa;
}

function checkAgainstFallback(text) {
  if (text.length < 2) return;
  const { codes, alphabetSize } = denseCodes(text);
  const { rows } = kernelSort(codes, alphabetSize);
  expect([rows[0], same(rows.subarray(1), byFallback(text))]).toEqual([text.length, true]);
}

const random = seededRandom(1);
const symbols = (Type, length, symbolAt) => new Type(length).map((_, i) => symbolAt(i));
/** Every second position is LMS, and nearly all their substrings differ: the most that a level can need. */
const zigzag = (length) => symbols(Uint8Array, length, (i) => (i % 2) * 128 + random(128));
/** Long substrings that differ only in the middle, where the cache keeps nothing of them. */
const plateau = () => Uint8Array.from(upTo(60), (i) => (i < 25 ? 1 : i < 35 ? 9 : 5)).fill(7, 25, 25 + random(8));

it.each([
  ...sampleTexts(),
  ['a Fibonacci word', fibonacciWord(100_000)],
  ['one letter', oneLetter(40_000)],
  ['a descent', symbols(Uint16Array, 30_000, (i) => 30_000 - i)],
  ['an ascent', symbols(Uint32Array, 70_000, (i) => i)],
  ['copies, in a memory of their own', mutatedCopies(30_000, 30, 0.002, 1)],
  ['random bytes', randomText(300_000, 256, 1)],
  ['a zigzag', zigzag(300_000)],
  ['plateaus', concatenate(...upTo(500).map(plateau))],
  ['bytes and a separator', symbols(Uint16Array, 20_000, (i) => (i % 99 ? 65 + random(4) : 256))],
  ['all bytes and a separator', symbols(Uint16Array, 20_000, () => random(257))],
  ['few of all 16-bit symbols', symbols(Uint16Array, 70_001, () => 21_845 * random(4))],
  ['few wide symbols', symbols(Uint32Array, 100_000, () => 33_000 * random(4))],
  ['many wide symbols', symbols(Uint32Array, 100_000, () => random(100_000))],
])('sorts %s as the fallback does', (_, text) => checkAgainstFallback(text));

it('sorts generated texts as the fallback does', () => forAll(arbitraryText, checkAgainstFallback, 1000));

it('sorts every binary string up to length 11, and lengths around a word, a block and a stretch', () => {
  for (let code = 4; code < 2 ** 12; code++) checkAgainstFallback(Uint8Array.from(code.toString(2).slice(1), Number));
  for (const length of [32, 256, 8192, 16_384]) {
    for (const more of [-1, 0, 1])
      for (const size of [2, 5]) checkAgainstFallback(randomText(length + more, size, length));
  }
});

it('sorts or declines in any memory, on whichever level it runs out', () => {
  const text = concatenate(zigzag(10_000), Uint8Array.of(0, 200, 0, 200, 0, 200, 0, 200));
  const expected = byFallback(text);
  const outcomes = upTo(120).map((kibibytes) => {
    let stages = 0;
    const sorted = kernelSort(text, 256, { maxBytes: 1024 * kibibytes, onStage: () => stages++ });
    return sorted ? same(sorted.rows.subarray(1), expected) : `declined after ${stages}`;
  });
  expect([...new Set(outcomes)]).toEqual(['declined after 0', 'declined after 2', true]);
});

/** Counts the memories that are asked for from now on. */
function countMemories(refuse = false) {
  const asked = { count: 0 };
  const { Module, Instance, Memory } = WebAssembly;
  class Counted extends Memory {
    constructor(size) {
      asked.count++;
      if (refuse) throw new RangeError('could not allocate memory');
      super(size);
    }
  }
  vi.stubGlobal('WebAssembly', { Module, Instance, Memory: Counted });
  return asked;
}

it('sorts short texts in one memory, and gives each an array of its own', () => {
  const asked = countMemories();
  const texts = upTo(20).map((seed) => randomText(5000, 4, seed));
  const arrays = texts.map((text) => suffixArray(text));
  expect(asked.count).toBeLessThan(2);
  expect(arrays.every((sa, i) => sa.buffer.byteLength === 20_000 && same(sa, byFallback(texts[i])))).toBe(true);
});

it('lets a callback sort another text', () => {
  const [outer, inner] = [randomText(5000, 4, 1), randomText(5000, 4, 2)];
  expect(same(suffixArray(outer, { onProgress: () => suffixArray(inner) }), byFallback(outer))).toBe(true);
});

it('leaves a text to the fallback when memory is refused or short, and stops when even that has too little', () => {
  const text = mutatedCopies(1000, 1000, 0.001, 1);
  const expected = suffixArray(text);
  expect(expected.buffer.byteLength).toBe(4e6);
  const asked = countMemories(true);
  expect([same(suffixArray(text), expected), asked.count]).toEqual([true, 1]);
  vi.stubGlobal('process', { ...process, memoryUsage: { rss: () => 0 } });
  expect([same(suffixArray(text, { memoryLimit: 5e6 }), expected), asked.count]).toEqual([true, 1]);
  expect(() => suffixArray(text, { memoryLimit: 4e6 })).toThrow(expect.objectContaining({ code: 'OUT_OF_MEMORY' }));
});
