import {
  arbitraryText,
  checkStorage,
  checkTextIndex,
  forAll,
  goldenFile,
  mutatedCopies,
  naiveOccurrences,
  readGolden,
  sampleTexts,
  textIndexSuite,
  withFields,
} from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { FmIndex, STRATEGIES } from '../src/index.js';
import { markov, uniform, VARIANTS } from './inputs.js';

textIndexSuite('FmIndex', {
  build: (text) => FmIndex.from(text),
  load: FmIndex.fromBytes,
  golden: [goldenFile(import.meta.url, 'fm-index-1')],
});

// strategies.slow.test.ts runs the whole suite on each.
describe.each(VARIANTS)('$strategy at order $order', (variant) => {
  const build = (text) => FmIndex.from(text, { ...variant, sampling: 3 });

  it('answers on the starts of the sample texts', () => {
    for (const [, text] of sampleTexts()) checkTextIndex(build(text.slice(0, 40)), text.slice(0, 40));
  });

  it('answers on generated texts', () => forAll(arbitraryText, (text) => checkTextIndex(build(text), text), 15));

  it('saves, loads, and opens its golden file', () => {
    const text = uniform(120, 50).map((symbol, i) => (i % 3 === 0 ? symbol : symbol % 3));
    const checkText = (index: FmIndex) => expect(index.extract(0, text.length)).toEqual(text);
    checkStorage(build(text), FmIndex.fromBytes, checkText);
    const golden = readGolden(goldenFile(import.meta.url, `${variant.strategy}-${variant.order}-1`), () => build(text));
    const index = FmIndex.fromBytes(golden);
    expect(index).toMatchObject({ ...variant, sampling: 3 });
    checkTextIndex(index, text);
  });
});

it.each([1, 2, 7, 100, 1000])('walks to samples that are %i apart, in both directions', (sampling) => {
  const text = mutatedCopies(25, 4, 0.05, 3);
  for (const strategy of ['classic', 'psi']) checkTextIndex(FmIndex.from(text, { strategy, sampling }), text);
});

it('locates more rows than walk together', () => {
  const text = mutatedCopies(2000, 12, 0.02, 4);
  const index = FmIndex.from(text);
  for (const pattern of [[], [65], [67, 71]]) {
    expect(index.locate(Uint8Array.from(pattern)).sort()).toEqual(Uint32Array.from(naiveOccurrences(text, pattern)));
  }
});

it('finds the order of a source, and takes none for noise', () => {
  const text = markov(30_000, 16, 2);
  expect([FmIndex.from(text).order, FmIndex.from(text, { order: 'auto' }).order]).toEqual([0, 2]);
  expect(FmIndex.from(text, { strategy: 'select' }).order).toBe(2);
  expect(FmIndex.from(uniform(30_000, 16), { order: 'auto' }).order).toBe(0);
});

it('takes contexts that are longer than the text', () => {
  const text = mutatedCopies(10, 3, 0.1, 5);
  checkTextIndex(FmIndex.from(text, { strategy: 'constant-step', order: 2 ** 40 }), text);
});

it('refuses bad options', () => {
  expect(() => FmIndex.from('a', { strategy: 'quick' })).toThrow('strategy must be one of classic, psi');
  for (const sampling of [0, 1.5, 2 ** 20 + 1]) expect(() => FmIndex.from('a', { sampling })).toThrow(RangeError);
  expect(() => FmIndex.from('a', { order: -1 })).toThrow(RangeError);
  expect(() => FmIndex.from('a', { order: 'best' })).toThrow(`order, unless it is 'auto', must be an integer`);
  expect(() => FmIndex.from('a', { strategy: 'psi', order: 2 })).toThrow('psi has no contexts');
  expect(() => FmIndex.from([1, 2])).toThrow(TypeError);
});

it('refuses a text that is too long for its hashes or for the memory, before it reads it', () => {
  const text = new Uint8Array(2 ** 28 + 1);
  expect(() => FmIndex.from(text, { strategy: 'weiner' })).toThrow('strategy weiner is limited to 268435456');
  expect(() => FmIndex.from(text, { memoryLimit: 2 ** 20 })).toThrow(
    expect.objectContaining({ code: 'OUT_OF_MEMORY' }),
  );
});

it.each(STRATEGIES)('reports the progress of %s, and stops when asked', (strategy) => {
  const controller = new AbortController();
  const onProgress = ({ phase, done }) => phase === 'building the parts' && done === 2 && controller.abort('enough');
  expect(() => FmIndex.from('banana', { strategy, onProgress, signal: controller.signal })).toThrow('enough');
});

it.each(STRATEGIES)('refuses each part of %s if it comes from another text', (strategy) => {
  const index = FmIndex.from('abracadabra', { strategy });
  const { strategy: _, ...foreign } = FmIndex.from('the quick brown fox jumps over the lazy dog', {
    strategy,
  }).toRecord().fields;
  for (const [name, part] of Object.entries(foreign)) {
    expect(() => FmIndex.fromBytes(withFields(index, { [name]: part }))).toThrow('damaged');
  }
  expect(() => FmIndex.fromBytes(withFields(index, { strategy: 'later' }))).toThrow('newer release');
});
