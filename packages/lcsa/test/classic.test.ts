import { suffixArray } from '@refrain/suffix-array';
import { mutatedCopies, randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { GrossiVitterSuffixArray, MakinenSuffixArray, RaoSuffixArray } from '../src/classic/index.js';
import { bitsPerCell, checkSamples, suffixArraySuite } from './suffix-arrays.js';

suffixArraySuite(MakinenSuffixArray, 'makinen-suffix-array-1');
suffixArraySuite(GrossiVitterSuffixArray, 'grossi-vitter-suffix-array-1');
suffixArraySuite(RaoSuffixArray, 'rao-suffix-array-1');

it.each([{ maxDepth: 0 }, { maxBlockLength: 2, maxDepth: 1 }, { maxBlockLength: 1000, maxDepth: 100 }])(
  'links blocks with %j',
  (options) => checkSamples((sa) => MakinenSuffixArray.from(sa, options)),
);

it.each([
  { levels: 1, step: 2 },
  { levels: 3, step: 3 },
  { levels: 6, step: 17 },
])('samples with %j', (options) => {
  checkSamples((sa) => GrossiVitterSuffixArray.from(sa, options));
  checkSamples((sa) => RaoSuffixArray.from(sa, options));
});

// A plain cell of either takes 17 bits.
const random = suffixArray(randomText(100_000, 4, 1));
const repetitive = suffixArray(mutatedCopies(1000, 100, 0.001, 1));

it("Mäkinen's shrinks with the runs, and with deeper links", () => {
  const bits = (sa, maxDepth) => bitsPerCell(MakinenSuffixArray.from(sa, { maxDepth }));
  expect(bits(repetitive, 10)).toBeLessThan(7);
  expect(bits(repetitive, 100)).toBeLessThan(3.5);
  expect(bits(random, 10)).toBeLessThan(17);
});

it.each([
  [1, 8],
  [2, 2],
  [2, 3],
])('%i levels with a step of %i stay within their bounds', (levels, step) => {
  // On level k a symbol is step^k letters of 2 bits. Elias-Fano adds under 2.5 bits a value.
  let walking = 17 / step ** levels;
  let jumping = walking;
  for (let share = 1; share > 1 / step ** levels + 1e-9; share /= step) {
    walking += share * (1.4 + (1 - 1 / step) * (2 / share + Math.log2(step / (step - 1)) + 2.5));
    jumping += share * (1.5 * Math.max(2, Math.log2(step)) + (1 - 1 / step) * (step / share + 2.5));
  }
  expect(bitsPerCell(GrossiVitterSuffixArray.from(random, { levels, step }))).toBeLessThan(walking);
  expect(bitsPerCell(RaoSuffixArray.from(random, { levels, step }))).toBeLessThan(jumping);
});

it('refuses bad options', () => {
  expect(() => MakinenSuffixArray.from([0], { maxBlockLength: 0 })).toThrow('maxBlockLength');
  expect(() => MakinenSuffixArray.from([0], { maxDepth: 1025 })).toThrow('maxDepth');
  expect(() => GrossiVitterSuffixArray.from([0], { step: 1 })).toThrow('step');
  expect(() => RaoSuffixArray.from([0], { levels: 0 })).toThrow('levels');
});
