import { MoveBwt } from '@refrain/rlbwt';
import { bytesOf, mutatedCopies, oneLetter, PRESET_ENGINES, searchSuite } from '@refrain/testkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { RIndex } from '../src/index.js';

for (const [preset, engine] of PRESET_ENGINES)
  searchSuite(`the preset ${preset} in ${engine}`, (text) => RIndex.from(text, { preset, engine }), { length: 5000 });

describe('the work', () => {
  afterEach(() => vi.restoreAllMocks());

  /** How many symbols the searches from scratch take in all. */
  function stepsOf(query) {
    const spy = vi.spyOn(MoveBwt.prototype, 'reach');
    query();
    return spy.mock.calls.reduce((sum, [, , end], call) => sum + 1 + end - spy.mock.results[call].value.stop, 0);
  }

  it.each([
    ['one letter', oneLetter(3000), oneLetter(30_000)],
    ['a tandem repeat', bytesOf('CAGGT'.repeat(600)), bytesOf('CAGGT'.repeat(6000))],
    ['a mutated copy', mutatedCopies(30_000, 4, 0.001, 1), mutatedCopies(30_000, 5, 0.001, 1).subarray(120_000)],
  ])('for a read of %s is linear', (_, text, read) => {
    const index = RIndex.from(text);
    expect(stepsOf(() => index.matchingStatistics(read))).toBeLessThan(20 * read.length);
  });

  it('for mismatches follows the places of the pieces, not the strings near the pattern', () => {
    const text = mutatedCopies(20_000, 5, 0.001, 1);
    const index = RIndex.from(text);
    const tally = vi.spyOn(MoveBwt.prototype, 'tally');
    const steps = stepsOf(() => [...index.searchApproximately(text.subarray(500, 540), { mismatches: 3 })]);
    expect(steps + tally.mock.calls.length).toBeLessThan(300);
  });
});
