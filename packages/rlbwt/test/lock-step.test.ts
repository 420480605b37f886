import { mutatedCopies, naiveOccurrences, samplePatterns, sampleTexts, seededRandom } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { codeRuns } from '../src/coded-runs.js';
import { KmerTable } from '../src/kmer-table.js';
import { LockStep } from '../src/lock-step.js';
import { MoveMatch } from '../src/move-match.js';
import { PhraseSearch } from '../src/phrase-search.js';
import { buildPhrases } from '../src/phrases.js';
import { SearchKernel } from '../src/search-kernel.js';
import { runsFor } from './naive.js';

/** A kernel that has been paid for. */
function kernelOf(phrases) {
  const kernel = new SearchKernel(phrases);
  expect(kernel.mirror.enter(2 ** 30)).toBeDefined();
  return kernel;
}

describe.each([
  ['its twin', () => ({ advance: () => false })],
  ['the kernel', kernelOf],
])('by %s', (_, makeKernel) => {
  function check(text, patterns, balance) {
    const phrases = new PhraseSearch(buildPhrases(codeRuns(runsFor(text)), { balance }));
    const counts = new Uint32Array(patterns.length);
    new LockStep(phrases, new KmerTable(MoveMatch.all(phrases), 20), makeKernel(phrases), patterns, counts).run();
    expect([...counts]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
  }

  it.each(sampleTexts())('counts patterns of mixed lengths side by side in %s', (_, text) => {
    check(text, samplePatterns(text, 150, seededRandom(1)), 2);
  });

  it('counts long patterns, and those with a rare symbol, in a loosely balanced table', () => {
    const random = seededRandom(2);
    const text = mutatedCopies(700, 4, 0.02, 1).map((symbol) => (random(300) === 0 ? 1 + random(3) : symbol));
    const patterns = [...text.keys()].flatMap((at) => (text[at] < 4 ? [text.slice(at, at + 1 + random(4))] : []));
    for (let start = 0; start < 2000; start += 50) {
      const pattern = text.slice(start, start + 800);
      patterns.push(pattern, pattern.with(random(800), 0), pattern.with(random(800), text[0]));
    }
    check(text, patterns, 64);
  });
});
