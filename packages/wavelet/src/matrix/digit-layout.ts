// One level of a wavelet matrix: a digit of `width` bits, 1 or 2, for each position. On the way to the next level the
// positions are sorted stably by their digits. A block is 128 positions, in four groups of 32.
//
//   words    │ counts │ group 0 │ group 1 │ group 2 │ group 3 │ counts │ …   each `width` words; counts come last too
//            A group is its digits' low bits, then their high bits. Counts lie between groups to share a cache line.
//   counts   16 bits for each digit: where the block's first such digit goes on the next level, less its total
//   totals   the same in full, for every 512th block
//   samples  entry j + 2·digit: the last block whose first such digit goes to at most 512·j, or else block 0
//
// The last block is padded with the digit 0.
import { popcount } from '@refrain/core/toolkit';

export const BLOCK_SHIFT = 7;
export const BLOCK_GROUPS = 4;
/** The counts and the groups. */
export const BLOCK_PARTS = 5;
export const TOTAL_SHIFT = 9;
export const SAMPLE_SHIFT = 9;

export interface DigitTables {
  readonly words: Int32Array;
  readonly totals: Uint32Array;
  readonly samples: Uint32Array;
}

/** How many entries each table has. Position `length` has a block too, so that it needs no special case. */
export function tableSizes(length: number, width: number) {
  const blocks = (length >>> BLOCK_SHIFT) + 1;
  return {
    blocks,
    words: (blocks * BLOCK_PARTS + 1) * width,
    totals: ((blocks >>> TOTAL_SHIFT) + 1) << width,
    samples: (length >>> SAMPLE_SHIFT) + (2 << width),
  };
}

/** The first word of `group`. */
export function groupWord(width: number, group: number): number {
  return (group + (group >>> 2) + 1) << (width - 1);
}

/** The word that holds the count of `digit` for `block`: in its high half if the digit is odd. */
export function countWord(width: number, block: number, digit: number): number {
  return (Math.imul(block, BLOCK_PARTS) << (width - 1)) | (digit >>> 1);
}

/** The positions of `group` that hold `digit`, as bits. If `width` is 1, the one word serves as both low and high. */
export function matches(words: Int32Array, width: number, group: number, digit: number): number {
  const high = width - 1;
  const low = groupWord(width, group);
  return (words[low] ^ ((digit & 1) - 1)) & (words[low | high] ^ ((digit >>> high) - 1));
}

/** The tables for `words`, which hold `length` digits and get their counts here. */
export function buildTables(length: number, width: number, words: Int32Array): DigitTables {
  const sizes = tableSizes(length, width);
  const totals = new Uint32Array(sizes.totals);
  const samples = new Uint32Array(sizes.samples);
  const padding = sizes.blocks * 2 ** BLOCK_SHIFT - length;
  for (let digit = 0, target = 0; digit < 1 << width; digit++) {
    let sample = target >>> SAMPLE_SHIFT;
    for (let block = 0; block <= sizes.blocks; block++) {
      const total = ((block >>> TOTAL_SHIFT) << width) + digit;
      if (block % (1 << TOTAL_SHIFT) === 0) totals[total] = target;
      words[countWord(width, block, digit)] |= (target - totals[total]) << (16 * digit);
      if (block === sizes.blocks) break;
      for (let group = block * BLOCK_GROUPS; group < (block + 1) * BLOCK_GROUPS; group++) {
        target += popcount(matches(words, width, group, digit));
      }
      for (; sample * (1 << SAMPLE_SHIFT) < target; sample++) samples[sample + 2 * digit] = block;
    }
    if (digit === 0) target -= padding;
    for (; sample <= (target >>> SAMPLE_SHIFT) + 1; sample++) samples[sample + 2 * digit] = sizes.blocks - 1;
  }
  return { words, totals, samples };
}

/** Where the digit of level `depth` of `height` starts in a code. Only the first level can be one bit wide. */
export function digitShift(height: number, depth: number): number {
  return 2 * (height - 1 - depth);
}
