import { concatenate, ENGINES, mutatedCopies, randomText, samplePatterns, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { MoveBwt, Rlbwt } from '../src/index.js';
import { runsFor } from './naive.js';

it.each([
  ['DNA with rare letters', concatenate(mutatedCopies(4000, 3, 0.02, 1), randomText(40, 256, 2))],
  ['bits', randomText(6000, 2, 3)],
  ['bytes', randomText(9000, 256, 4)],
  ['symbols on both sides of 256', Uint16Array.from(randomText(6000, 4, 5), (symbol) => 254 + symbol)],
])('a search of %s from the k-mer table ends as one without it does', (_, text) => {
  const runs = runsFor(text);
  const [ranked, tabled, other] = [Rlbwt.from(runs), ...ENGINES.map((engine) => MoveBwt.from(runs, { engine }))];
  const table = tabled.space().parts.find(({ name }) => name === 'kmers');
  expect(table.bytes).toBeGreaterThan(0);
  expect(table.bytes).toBeLessThanOrEqual(1.5 * tabled.phrases);
  expect(8 * ranked.space().parts.find(({ name }) => name === 'kmers').bytes).toBeLessThanOrEqual(0.63 * ranked.runs);

  const summary = (match) => [match.start, match.end, match.end > 0 && match.toehold()];
  const patterns = samplePatterns(text, 3000, seededRandom(6));
  // The first round fills the entries, and the second finds them filled.
  for (const round of [patterns, patterns]) {
    const expected = round.map((pattern) => summary(ranked.search('').prepend(pattern)));
    for (const bwt of [tabled, other, ranked])
      expect(round.map((pattern) => summary(bwt.search(pattern)))).toEqual(expected);
  }
});
