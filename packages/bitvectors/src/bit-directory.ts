// The tables that give a plain bitvector its rank and select. A block is 256 bits: four quarters of two words.
//
//   counts[2·block]      ones before the block
//   counts[2·block + 1]  ┌─────────┬─────────┬─────────┬─────────┐
//                        │ byte 3  │ byte 2  │ byte 1  │    0    │  byte q: ones in the block before quarter q
//                        └─────────┴─────────┴─────────┴─────────┘
//   samples[j]           the block that holds the one (or zero) with 512·j before it; then the last block
import { popcount } from '@refrain/core/internal';

export const BLOCK_SHIFT = 8;
export const BLOCK_BITS = 256;
export const BLOCK_WORDS = 8;
export const SAMPLE_SHIFT = 9;
const SAMPLE_STEP = 512;

export interface BitDirectory {
  readonly ones: number;
  readonly counts: Uint32Array;
  readonly oneSamples: Uint32Array;
  readonly zeroSamples: Uint32Array;
}

/** Position `length` has a block too, so that rank needs no special case there. */
export function blocksFor(length: number): number {
  return Math.floor(length / BLOCK_BITS) + 1;
}

export function samplesFor(occurrences: number): number {
  return Math.ceil(occurrences / SAMPLE_STEP) + 1;
}

function sampleBlocks(occurrences: number, blocks: number, countBefore: (block: number) => number): Uint32Array {
  const samples = new Uint32Array(samplesFor(occurrences));
  let block = 0;
  for (let j = 0; j < samples.length - 1; j++) {
    while (block + 1 < blocks && countBefore(block + 1) <= j * SAMPLE_STEP) block++;
    samples[j] = block;
  }
  samples[samples.length - 1] = blocks - 1;
  return samples;
}

/** The directory of `words`, which fill whole blocks and are zero from bit `length` on. */
export function buildDirectory(length: number, words: Int32Array): BitDirectory {
  const blocks = blocksFor(length);
  const counts = new Uint32Array(2 * blocks);
  let ones = 0;
  for (let block = 0; block < blocks; block++) {
    let inBlock = 0;
    let quarters = 0;
    for (let quarter = 0; quarter < 4; quarter++) {
      const word = block * BLOCK_WORDS + 2 * quarter;
      quarters |= inBlock << (8 * quarter);
      inBlock += popcount(words[word]) + popcount(words[word + 1]);
    }
    counts[2 * block] = ones;
    counts[2 * block + 1] = quarters;
    ones += inBlock;
  }
  return {
    ones,
    counts,
    oneSamples: sampleBlocks(ones, blocks, (block) => counts[2 * block]),
    zeroSamples: sampleBlocks(length - ones, blocks, (block) => block * BLOCK_BITS - counts[2 * block]),
  };
}
