// One level of a wavelet matrix: a digit of `width` bits, 1 or 2, for each position. On the way to the next level the
// positions are sorted stably by their digits. A block is 128 positions, in four groups of 32.
//
//   words    │ low bits of group 0 │ high bits of group 0 │ low bits of group 1 │ …    one word a group if width is 1
//   totals   for every 512th block and each digit: where the block's first such digit goes on the next level
//   counts   the same for every block, and for the end of the last, less the entry of `totals` before it
//   samples  entry j + 2·digit: the last block whose first such digit goes to at most 512·j, or else block 0
//
// The last block is padded with the digit 0.
import { popcount } from '@refrain/core/internal';

export const BLOCK_SHIFT = 7;
export const BLOCK_GROUPS = 4;
export const TOTAL_SHIFT = 9;
export const SAMPLE_SHIFT = 9;

export interface DigitTables {
  readonly words: Int32Array;
  readonly totals: Uint32Array;
  readonly counts: Uint16Array;
  readonly samples: Uint32Array;
}

/** How many entries each table has. Position `length` has a block too, so that it needs no special case. */
export function tableSizes(length: number, width: number) {
  const blocks = (length >>> BLOCK_SHIFT) + 1;
  return {
    blocks,
    words: blocks * BLOCK_GROUPS * width,
    totals: ((blocks >>> TOTAL_SHIFT) + 1) << width,
    counts: (blocks + 1) << width,
    samples: (length >>> SAMPLE_SHIFT) + (2 << width),
  };
}

/** The positions of `group` that hold `digit`, as bits. If `width` is 1, the one word serves as both low and high. */
export function matches(words: Int32Array, width: number, group: number, digit: number): number {
  const high = width - 1;
  const low = group << high;
  return (words[low] ^ ((digit & 1) - 1)) & (words[low + high] ^ ((digit >>> high) - 1));
}

/** The tables for `words`, which hold `length` digits. */
export function buildTables(length: number, width: number, words: Int32Array): DigitTables {
  const sizes = tableSizes(length, width);
  const totals = new Uint32Array(sizes.totals);
  const counts = new Uint16Array(sizes.counts);
  const samples = new Uint32Array(sizes.samples);
  const padding = sizes.blocks * 2 ** BLOCK_SHIFT - length;
  for (let digit = 0, target = 0; digit < 1 << width; digit++) {
    let sample = target >>> SAMPLE_SHIFT;
    for (let block = 0; block <= sizes.blocks; block++) {
      const total = ((block >>> TOTAL_SHIFT) << width) + digit;
      if (block % (1 << TOTAL_SHIFT) === 0) totals[total] = target;
      counts[(block << width) + digit] = target - totals[total];
      if (block === sizes.blocks) break;
      for (let group = block * BLOCK_GROUPS; group < (block + 1) * BLOCK_GROUPS; group++) {
        target += popcount(matches(words, width, group, digit));
      }
      for (; sample * (1 << SAMPLE_SHIFT) < target; sample++) samples[sample + 2 * digit] = block;
    }
    if (digit === 0) target -= padding;
    for (; sample <= (target >>> SAMPLE_SHIFT) + 1; sample++) samples[sample + 2 * digit] = sizes.blocks - 1;
  }
  return { words, totals, counts, samples };
}

/** Where the digit of level `depth` of `height` starts in a code. Only the first level can be one bit wide. */
export function digitShift(height: number, depth: number): number {
  return 2 * (height - 1 - depth);
}
