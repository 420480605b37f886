// Tables too large for the shared memory of the kernels move into their own, in the middle of an index's life.
import assert from 'node:assert/strict';
import { naiveOccurrences, seededRandom } from '@refrain/testkit';
import { expect, it, vi } from 'vitest';
import { RIndex } from '../src/index.js';

const random = seededRandom(1);
const text = Uint8Array.from({ length: 2_300_000 }, () => random(4));
const patterns = [3, 6, 9, 12, 40].map((length) => text.slice(1000 * length, 1001 * length));
patterns.push(patterns[4].with(20, 9));
const expected = patterns.map((pattern) => Uint32Array.from(naiveOccurrences(text, pattern)));

it.each([
  ['balanced', ({ locator }) => [locator.phi.mirror, locator.phi.table.cells]],
  ['fast', ({ locator }) => [locator.cells.kernel.mirror, locator.cells.parse.reference]],
])('answers and saves the same once the tables of %s have moved', (preset, locatorOf) => {
  const index = RIndex.from(text, { preset });
  const stored = index.toBytes();
  const { byteLength } = index;
  const { buffer } = index.bwt.phraseSearch.mirror.enter(2 ** 30);
  expect([index.bwt.parts.lf.cells, index.bwt.parts.heads.words].every((table) => table.buffer === buffer)).toBe(true);
  expect(locatorOf(index)[0].enter(2 ** 30).buffer === locatorOf(index)[1].buffer).toBe(true);

  const counts = expected.map((positions) => positions.length);
  expect([[...index.countMany(patterns)], patterns.map((pattern) => index.count(pattern))]).toEqual([counts, counts]);
  for (const [i, pattern] of patterns.entries()) assert.deepEqual(index.locate(pattern).sort(), expected[i]);
  expect(Buffer.compare(index.extract(5, 100_000), text.subarray(5, 100_000))).toBe(0);
  expect([Buffer.compare(index.toBytes(), stored), index.byteLength]).toEqual([0, byteLength]);
});

it('sends scouts ahead of a long pattern in a large table of DNA, which change no answer', () => {
  const genome = Uint8Array.from({ length: 3_000_000 }, () => (random(5000) === 0 ? 4 : random(4)));
  genome.copyWithin(2_000_000, 0, 5000);
  const index = RIndex.from(genome);
  const hold = vi.spyOn(index.bwt.phraseSearch.kernelFor(2 ** 30), 'hold');
  for (const length of [24, 25, 48, 49, 204, 205, 2100]) {
    const pattern = genome.slice(length, 2 * length);
    hold.mockClear();
    index.count(pattern);
    const lanes = new Set(hold.mock.calls.map(([lane]) => lane)).size;
    expect(lanes > 1).toBe(length > 24);
    const changed = [0, length >> 1, length - 10, length - 1].map((at) => pattern.with(at, pattern[at] ^ 1));
    for (const sought of [pattern, pattern.with(length - 15, 4), pattern.with(3, 9), ...changed]) {
      const positions = Uint32Array.from(naiveOccurrences(genome, sought));
      expect([index.count(sought), index.locate(sought).sort()]).toEqual([positions.length, positions]);
    }
  }
});
