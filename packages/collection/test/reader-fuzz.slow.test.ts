// FUZZ_SEED picks other files.
import { expect, it } from 'vitest';
import { fuzzReader } from './reader-fuzz.js';

const FILES = 50_000;

it.each(['fasta', 'fastq'] as const)('reads mutated %s rightly, or names the line of its fault', async (format) => {
  const sound = await fuzzReader(format, Number(process.env.FUZZ_SEED ?? 1) * FILES, FILES);
  expect(Math.min(sound, FILES - sound)).toBeGreaterThan(FILES / 6);
});
