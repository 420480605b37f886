// The tables of a `BitVector`. A block is 256 bits, in four quarters of two words. Its counts lie beside its bits, so
// that a rank misses the cache once. assembly/index.ts reads the same layout.
//
//   blocks      ┌───────────────────────┬──────────┬────────┬─────┬────────┐
//               │ ones before the block │ quarters │ word 0 │  …  │ word 7 │
//               └───────────────────────┴──────────┴────────┴─────┴────────┘
//   quarters    byte q: the ones in the block before quarter q
//   samples[j]  the position of the one (or zero) with 512·j before it; then the length
import { popcount } from '@refrain/core/toolkit';
import { type BlockSamples, remaining, type Sampling, sampleBlocks } from './block-samples.js';
import { selectInWord } from './select-in-word.js';
import { BLOCK_BITS, BLOCK_SHIFT, BLOCK_WORDS, blocksFor, SEEK_ONES, SEEK_ZEROS } from './words.js';

const SAMPLE_SHIFT = 9;
export const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

const COUNT_CELLS = 2;
export const BLOCK_CELLS = COUNT_CELLS + BLOCK_WORDS;

export interface BitTables extends BlockSamples {
  readonly blocks: Int32Array;
}

/** One cell follows the last block, with the count of all ones. */
export function cellsFor(length: number): number {
  return blocksFor(length) * BLOCK_CELLS + 1;
}

/** Where `blocks` holds the word with this number. */
export function cellOf(word: number): number {
  return (word + ((word >>> 3) << 1) + COUNT_CELLS) | 0;
}

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
export function buildTables(length: number, words: Int32Array): BitTables {
  const blocks = new Int32Array(cellsFor(length));
  let ones = 0;
  for (let entry = 0, word = 0; entry < blocks.length - 1; entry += BLOCK_CELLS) {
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
  blocks[blocks.length - 1] = ones;
  const { oneSamples, zeroSamples } = sampleBlocks(
    SAMPLING,
    length,
    ones,
    (block) => blocks[block * BLOCK_CELLS] >>> 0,
  );
  blocksToPositions(oneSamples, blocks, length, SEEK_ONES);
  blocksToPositions(zeroSamples, blocks, length, SEEK_ZEROS);
  return { ones, blocks, oneSamples, zeroSamples };
}

function blocksToPositions(samples: Uint32Array, blocks: Int32Array, length: number, seek: number): void {
  for (let j = 0; j < samples.length - 1; j++) {
    samples[j] = selectInBlock(blocks, samples[j], restAt(blocks, samples[j], j << SAMPLE_SHIFT, seek), seek);
  }
  samples[samples.length - 1] = length;
}

/** `k` minus the number of sought bits before `block`. */
function restAt(blocks: Int32Array, block: number, k: number, seek: number): number {
  return remaining(k, block << BLOCK_SHIFT, blocks[Math.imul(block, BLOCK_CELLS)], seek);
}

/**
 * The position of occurrence `k`, which must exist. Where the bits are evenly spread, interpolation finds its block.
 */
export function select(blocks: Int32Array, k: number, samples: Uint32Array, seek: number): number {
  const first = samples[k >>> SAMPLE_SHIFT] | 0;
  const last = samples[(k >>> SAMPLE_SHIFT) + 1] | 0;
  // If the product overflows, the guess is poor but still lies between the samples.
  let block = (first + (Math.imul(last - first, k & ~(-1 << SAMPLE_SHIFT)) >>> SAMPLE_SHIFT)) >>> BLOCK_SHIFT;
  if (restAt(blocks, block, k, seek) < 0) block = search(blocks, k, seek, block - 1, first >>> BLOCK_SHIFT, block - 1);
  else if (restAt(blocks, block + 1, k, seek) >= 0)
    block = search(blocks, k, seek, block + 1, block + 1, last >>> BLOCK_SHIFT);
  return selectInBlock(blocks, block, restAt(blocks, block, k, seek), seek);
}

/** The block from `first` to `last` that holds occurrence `k`: `likely`, or else by binary search. */
function search(blocks: Int32Array, k: number, seek: number, likely: number, first: number, last: number): number {
  if (restAt(blocks, likely, k, seek) >= 0 && restAt(blocks, likely + 1, k, seek) < 0) return likely;
  let block = first;
  for (let choices = last - first + 1; choices > 1; choices -= choices >>> 1) {
    block += (choices >>> 1) & ~(restAt(blocks, block + (choices >>> 1), k, seek) >> 31);
  }
  return block;
}

function selectInBlock(blocks: Int32Array, block: number, k: number, seek: number): number {
  const entry = Math.imul(block, BLOCK_CELLS);
  const ones = blocks[entry | 1];
  const quarters = seek === SEEK_ONES ? ones : (0xc0804000 - ones) | 0;
  const quarter =
    (3 +
      ((k - ((quarters >>> 8) & 255)) >> 31) +
      ((k - ((quarters >>> 16) & 255)) >> 31) +
      ((k - (quarters >>> 24)) >> 31)) |
    0;
  const rest = (k - ((quarters >>> (quarter << 3)) & 255)) | 0;
  const cell = (entry + COUNT_CELLS + (quarter << 1)) | 0;
  const inFirst = popcount(blocks[cell] ^ seek);
  const inSecond = ~((rest - inFirst) >> 31);
  const inWord = selectInWord(blocks[(cell - inSecond) | 0] ^ seek, (rest - (inFirst & inSecond)) | 0);
  return ((block << BLOCK_SHIFT) | (quarter << 6) | (inSecond & 32) | inWord) >>> 0;
}
