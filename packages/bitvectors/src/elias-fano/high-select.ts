import { bitLength, popcount } from '@refrain/core/toolkit';
import { selectInWord } from '../select-in-word.js';
import { prefetch, readShifted, SEEK_ONES, SEEK_ZEROS } from '../words.js';
import type { CodeTables } from './code.js';

/** How far select scans from a sample before it takes the bits to be clustered. */
const MAX_SCAN_WORDS = 24;

/**
 * Select on one bit value in the high bits of an Elias-Fano code, with no rank directory.
 *
 * It scans from the nearest sample, forwards or backwards. If the scan is long, many of the other bit value lie in
 * between, and those have samples too: a binary search among them leaves at most two steps of bits to scan.
 */
export class HighSelect {
  private readonly words: Int32Array;
  private readonly lows: Int32Array;
  private readonly width: number;
  private readonly samples: Int32Array;
  private readonly otherSamples: Int32Array;
  private readonly count: number;
  private readonly shift: number;
  private readonly sampleWidth: number;
  private readonly sampleMask: number;

  constructor(
    tables: CodeTables,
    private readonly seek: typeof SEEK_ONES | typeof SEEK_ZEROS,
  ) {
    this.words = tables.highs;
    this.lows = tables.lows;
    this.width = tables.width;
    this.samples = seek === SEEK_ONES ? tables.oneSamples : tables.zeroSamples;
    this.otherSamples = seek === SEEK_ZEROS ? tables.oneSamples : tables.zeroSamples;
    this.count = seek === SEEK_ONES ? tables.length : tables.buckets;
    this.shift = tables.shift;
    this.sampleWidth = bitLength(tables.length + tables.buckets);
    this.sampleMask = (2 ** this.sampleWidth - 1) | 0;
  }

  /** The position of the occurrence that has `k` before it. There must be one. */
  select(k: number): number {
    const { shift } = this;
    const nearest = ((k >>> (shift - 1)) + 1) >>> 1;
    const sampled = Math.min((nearest << shift) >>> 0, this.count);
    const position = this.sample(this.samples, nearest);
    // A search by bucket next reads low parts near those of the sample, so their cache miss is started now.
    if (this.seek === SEEK_ZEROS) prefetch(this.lows, Math.imul((position - sampled) >>> 5, this.width));
    const found = this.scan(position, (k - sampled) | 0);
    return found >= 0 ? found : this.selectInCluster(k);
  }

  private sample(samples: Int32Array, index: number): number {
    const bit = Math.imul(index, this.sampleWidth);
    return (readShifted(samples, bit >>> 5, bit) & this.sampleMask) >>> 0;
  }

  /** The occurrence `distance` after the first from `position` on, or before it if negative; −1 if that is far. */
  private scan(position: number, distance: number): number {
    const { words, seek } = this;
    // One loop serves both directions, as a branch between two would be mispredicted half the time.
    const backward = distance >> 31;
    let rest = distance ^ backward;
    let word = (position >>> 5) + backward;
    // The windows start at `position`, not at a word, so that the first has all 32 bits and is usually enough.
    for (let budget = MAX_SCAN_WORDS; budget > 0 && word >= 0; budget--) {
      const bits = readShifted(words, word, position) ^ seek;
      const inWindow = popcount(bits);
      if (rest < inWindow) {
        const found = selectInWord(bits, ((rest ^ backward) + (inWindow & backward)) | 0);
        return (((word << 5) | (position & 31)) + found) >>> 0;
      }
      rest = (rest - inWindow) | 0;
      word = (word + (backward | 1)) | 0;
    }
    return -1;
  }

  private selectInCluster(k: number): number {
    const step = 1 << this.shift;
    const own = k >>> this.shift;
    let position = this.sample(this.samples, own);
    let before = own * step;
    // The samples of the other value that lie between this sample and the next.
    let low = Math.ceil((position - before) / step);
    let high = Math.ceil((this.sample(this.samples, own + 1) - Math.min(before + step, this.count)) / step);
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.sample(this.otherSamples, middle);
      if (other - middle * step > k) high = middle;
      else {
        position = other;
        before = other - middle * step;
        low = middle + 1;
      }
    }
    return this.scan(position, k - before);
  }
}
