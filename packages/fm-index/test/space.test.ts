import { oneLetter } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { FmIndex } from '../src/index.js';
import { markov, uniform } from './inputs.js';

const LENGTH = 40_000;

/** H₀ is about 4 bits, and H₂ at most 1. */
const predictable = markov(LENGTH, 16, 2);

/** The bits a symbol of each part. */
function partsOf(text, options): Record<string, number> {
  const { parts } = FmIndex.from(text, options).space();
  return Object.fromEntries(parts.map(({ name, bytes }) => [name, (8 * bytes) / LENGTH]));
}

it.each([2, 6, 10])('takes 1.3 times the entropy of %i bits and the samples, by default', (bits) => {
  expect((8 * FmIndex.from(uniform(LENGTH, 2 ** bits)).byteLength) / LENGTH).toBeLessThan(1.3 * bits + 1.9);
});

it('takes only the samples where the entropy is 0', () => {
  for (const strategy of ['classic', 'select']) expect(partsOf(oneLetter(LENGTH), { strategy }).bwt).toBeLessThan(0.05);
});

it.each([8, 32, 512])('has samples of O(log n / s) bits at s = %i', (sampling) => {
  expect(partsOf(predictable, { sampling }).samples).toBeLessThan((2 * Math.log2(LENGTH) + 12) / sampling);
});

it.each(['classic', 'hashed-lf', 'select'])('goes below H₀ with contexts, as %s', (strategy) => {
  expect(partsOf(predictable, { strategy, order: 0 }).bwt).toBeGreaterThan(3.9);
  expect(partsOf(predictable, { strategy, order: 2 }).bwt).toBeLessThan(2.6);
});

it('goes below H₀ with the gaps of Ψ', () => {
  expect(partsOf(predictable, { strategy: 'psi' }).psi).toBeLessThan(3.4);
});

it('hashes no frequent symbol, and a rare one in a few bits', () => {
  expect(partsOf(uniform(LENGTH, 4), { strategy: 'hashed-lf' }).lf).toBeLessThan(0.05);
  expect(partsOf(uniform(LENGTH, 1024), { strategy: 'hashed-lf' }).lf).toBeLessThan(5.5);
});

it.each([4, 1024])('adds a few bits a symbol for a tree and its hashes, at σ = %i', (size) => {
  const text = uniform(LENGTH, size);
  const { topology, labels, skips } = partsOf(text, { strategy: 'blind' });
  expect(topology + labels + skips).toBeLessThan(12.5);
  expect(partsOf(text, { strategy: 'weiner' }).links).toBeLessThan(6.5);
  expect(partsOf(text, { strategy: 'constant-step' }).links).toBeLessThan(13.5);
});

it('has smaller hashes of Weiner links with contexts', () => {
  const [whole, cut] = [0, 2].map((order) => partsOf(predictable, { strategy: 'weiner', order }).links);
  expect(cut).toBeLessThan(0.8 * whole);
});
