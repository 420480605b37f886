// The tables that give a `BitVector` its rank and select. A block is 256 bits: four quarters of two words.
// assembly/index.ts reads the same layout.
//
//   counts[2·block]      ones before the block
//   counts[2·block + 1]  ┌─────────┬─────────┬─────────┬─────────┐
//                        │ byte 3  │ byte 2  │ byte 1  │    0    │  byte q: ones in the block before quarter q
//                        └─────────┴─────────┴─────────┴─────────┘
//   samples[j]           the block that holds the one (or zero) with 512·j before it; then the last block
import { popcount } from '@refrain/core/internal';
import { type BlockSamples, type Sampling, sampleBlocks } from './block-samples.js';
import { BLOCK_BITS, BLOCK_WORDS, blocksFor } from './words.js';

export const SAMPLE_SHIFT = 9;
export const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

export interface BitTables extends BlockSamples {
  readonly words: Int32Array;
  readonly counts: Uint32Array;
}

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
export function buildTables(length: number, words: Int32Array): BitTables {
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
  return { words, counts, ...sampleBlocks(SAMPLING, length, ones, (block) => counts[2 * block]) };
}
