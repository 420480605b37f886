import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { costOfRefrain } from '../src/command-costs.js';
import { buildSuite } from '../src/suites/build.js';
import { FILES_OR_GENERATED, fileOf } from '../src/workload/generated.js';
import { scratchDirectory } from './scratch.js';

const generated = (word, seed = 1) =>
  readFileSync(fileOf(FILES_OR_GENERATED.parse(word), seed, scratchDirectory()).path, 'latin1');

const measure = (word, options) =>
  buildSuite.measure(
    buildSuite.sources.parse(word),
    { preset: 'auto', threads: 1, rounds: 1, seed: 1, ...options },
    scratchDirectory(),
  );

it('makes random DNA that does not repeat, by its seed', () => {
  const text = generated('random:1100K');
  const pieces = text.match(/[ACGT]{25}/g);
  expect([text.length, new Set(pieces).size]).toEqual([1_100_000, 44_000]);
  for (const base of 'ACGT') expect(text.split(base).length / text.length).toBeCloseTo(0.25, 2);
  expect([1, 2].map((seed) => text.startsWith(generated('random:1K', seed)))).toEqual([true, false]);
});

it('makes four stretches with short periods, unbroken across chunks', () => {
  expect(generated('periodic:30')).toBe('TTAGGTTNNNNNNNNCACACACTTAGGGTT');
  const stretches = ['TTAGG', 'N', 'CA', 'TTAGGG'].map((period) => ''.padEnd(1_250_000, period));
  expect(generated('periodic:5M') === stretches.join('')).toBe(true);
});

it('takes a word of no known kind for a file', () => {
  expect(() => FILES_OR_GENERATED.parse('protein:1M')).toThrow(/protein:1M is not a file/);
});

it('names the preset that auto has chosen, and gives the size of its file', async () => {
  const { facts, rows } = await measure('random:1M', { threads: 2, memoryLimit: '1G', verify: true });
  const [{ name, figures }] = rows;
  expect([facts.length, rows.length, name]).toEqual([1e6, 1, 'refrain small']);
  expect(figures.bitsASymbol).toBe((8 * figures.bytes) / 1e6);
  expect(figures.bitsASymbol).toBeGreaterThan(2);
  expect(figures.peakMiB).toBeGreaterThan(16);
  expect((await measure('periodic:20K')).rows[0].name).toBe('refrain balanced');
});

it('passes the memory limit on, and fails with the command', async () => {
  await expect(measure('random:1K', { memoryLimit: 'lots' })).rejects.toThrow(/--memory-limit lots failed/);
});

it("reports the command's own peak, not that of the benchmark", () => {
  const held = new Uint8Array(2 ** 28).fill(1);
  const directory = scratchDirectory();
  const { path } = fileOf(FILES_OR_GENERATED.parse('random:1K'), 1, directory);
  expect(costOfRefrain(['build', path, '-o', `${path}.rfn`], directory).peakBytes).toBeLessThan(held.length);
});
