import { METHODS } from '@refrain/construction';
import { expect, it } from 'vitest';
import { constructionSuite } from '../src/suites/construction.js';
import { syntheticDna } from '../src/workload/synthetic-dna.js';
import { scratchDirectory } from './scratch.js';

it('makes copies of 1,000 bases, with one in a thousand mutated', () => {
  const text = Buffer.concat([...syntheticDna(1_500_500, 1)]);
  let changes = 0;
  for (let i = 1000; i < text.length; i++) if (text[i] !== text[i - 1000]) changes++;
  expect([text.length, /^[ACGT]+$/.test(text.toString())]).toEqual([1_500_500, true]);
  // A mutated base differs from the copy before it and from the one after.
  expect(changes / 2 / 1500).toBeCloseTo(1, 0.7);
  expect(text.subarray(0, 5000)).toEqual(Buffer.concat([...syntheticDna(5000, 1)]));
});

it('measures every method on synthetic DNA', async () => {
  const source = constructionSuite.sources.parse('dna:20K');
  const table = await constructionSuite.measure(source, { method: METHODS, rounds: 1, seed: 1 }, scratchDirectory());
  expect(table.facts.length).toBe(20_000);
  expect(table.rows.map(({ name, figures }) => [name, figures.peakMiB > 0])).toEqual(
    METHODS.map((name) => [name, true]),
  );
});
