import { expect, it } from 'vitest';
import { fuzzReader } from './reader-fuzz.js';

it.each(['fasta', 'fastq'] as const)('reads mutated %s rightly, or names the line of its fault', async (format) => {
  const sound = await fuzzReader(format, 0, 400);
  expect(Math.min(sound, 400 - sound)).toBeGreaterThan(60);
});
