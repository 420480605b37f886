// The tables of a `BitVector`. A block is 256 bits, in four quarters of two words. Its counts lie beside its bits, so
// that a rank misses the cache once. assembly/index.ts reads the same layout.
//
//   blocks      ┌───────────────────────┬──────────┬────────┬─────┬────────┐
//               │ ones before the block │ quarters │ word 0 │  …  │ word 7 │
//               └───────────────────────┴──────────┴────────┴─────┴────────┘
//   quarters    byte q: the ones in the block before quarter q
//   samples[j]  the block that holds the one (or zero) with 512·j before it; then the last block
import { popcount } from '@refrain/core/internal';
import { type BlockSamples, type Sampling, sampleBlocks } from './block-samples.js';
import { BLOCK_BITS, BLOCK_WORDS, blocksFor } from './words.js';

export const SAMPLE_SHIFT = 9;
export const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

const COUNT_CELLS = 2;
export const BLOCK_CELLS = COUNT_CELLS + BLOCK_WORDS;

export interface BitTables extends BlockSamples {
  readonly blocks: Int32Array;
}

/** Where `blocks` holds the word with this number. */
export function cellOf(word: number): number {
  return (word + ((word >>> 3) << 1) + COUNT_CELLS) | 0;
}

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
export function buildTables(length: number, words: Int32Array): BitTables {
  const blocks = new Int32Array(blocksFor(length) * BLOCK_CELLS);
  let ones = 0;
  for (let entry = 0, word = 0; entry < blocks.length; entry += BLOCK_CELLS) {
    let inBlock = 0;
    let quarters = 0;
    for (let quarter = 0; quarter < 4; quarter++, word += 2) {
      quarters |= inBlock << (8 * quarter);
      inBlock += popcount(words[word]) + popcount(words[word + 1]);
      blocks[cellOf(word)] = words[word];
      blocks[cellOf(word) + 1] = words[word + 1];
    }
    blocks[entry] = ones;
    blocks[entry + 1] = quarters;
    ones += inBlock;
  }
  return { blocks, ...sampleBlocks(SAMPLING, length, ones, (block) => blocks[block * BLOCK_CELLS] >>> 0) };
}
