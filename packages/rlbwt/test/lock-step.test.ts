import { naiveOccurrences, samplePatterns, sampleTexts, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { codeRuns } from '../src/coded-runs.js';
import { KmerTable } from '../src/kmer-table.js';
import { LockStep } from '../src/lock-step.js';
import { MoveMatch } from '../src/move-match.js';
import { buildPhrases } from '../src/phrases.js';
import { runsFor } from './naive.js';

it.each(sampleTexts())('counts patterns of mixed lengths side by side in %s', (_, text) => {
  const parts = buildPhrases(codeRuns(runsFor(text)), { balance: 2 });
  const patterns = samplePatterns(text, 150, seededRandom(1));
  const counts = new Uint32Array(patterns.length);
  new LockStep(parts, new KmerTable(MoveMatch.all(parts), 20), patterns, counts).run();
  expect([...counts]).toEqual(patterns.map((pattern) => naiveOccurrences(text, pattern).length));
});
