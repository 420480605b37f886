// The tables that give a `SmallBitVector` its rank and select. A block is 256 bits, and a region 256 blocks.
//
//   regions[r]     32 bits: ones before region r
//   counts[block]  16 bits: ones before the block in its region. One more entry stands for the end of the last block.
//   samples[j]     the block that holds the one (or zero) with 8192·j before it; then the last block
import type { RecordReader } from '@refrain/core';
import { popcount } from '@refrain/core/toolkit';
import { type BlockSamples, readBlockSamples, type Sampling, sampleBlocks } from './block-samples.js';
import { BLOCK_BITS, BLOCK_WORDS, blocksFor } from './words.js';

export const REGION_SHIFT = 8;
export const SAMPLE_SHIFT = 13;
const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

export interface SmallTables extends BlockSamples {
  readonly words: Int32Array;
  readonly regions: Uint32Array;
  readonly counts: Uint16Array;
}

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
export function buildSmallTables(length: number, words: Int32Array): SmallTables {
  const blocks = blocksFor(length);
  const regions = new Uint32Array((blocks >>> REGION_SHIFT) + 1);
  const counts = new Uint16Array(blocks + 1);
  let ones = 0;
  for (let block = 1, word = 0; block <= blocks; block++) {
    for (; word < block * BLOCK_WORDS; word++) ones += popcount(words[word]);
    const region = block >>> REGION_SHIFT;
    if (block === region << REGION_SHIFT) regions[region] = ones;
    counts[block] = ones - regions[region];
  }
  const onesBefore = (block: number) => regions[block >>> REGION_SHIFT] + counts[block];
  return { words, regions, counts, ...sampleBlocks(SAMPLING, length, ones, onesBefore) };
}

export function readSmallTables(record: RecordReader, length: number): SmallTables {
  const blocks = blocksFor(length);
  return {
    words: record.array('words', Int32Array, blocks * BLOCK_WORDS),
    regions: record.array('regions', Uint32Array, (blocks >>> REGION_SHIFT) + 1),
    counts: record.array('counts', Uint16Array, blocks + 1),
    ...readBlockSamples(record, SAMPLING, length),
  };
}
