import { bytesOf, naiveRange, naiveRows } from '@refrain/testkit';
import { expect } from 'vitest';

/**
 * The sampled runs of a^k b^k. Its BWT is b $ a^(k-1) b^(k-1) a, and its suffix array 2k, 0 … k-1, 2k-1 … k.
 * φ⁻¹ moves both halves whole.
 */
export function twoLongRuns(k) {
  return {
    symbols: bytesOf('b\0aba'),
    lengths: Float64Array.of(1, 1, k - 1, k - 1, 1),
    sentinelRun: 1,
    firstPositions: Float64Array.of(2 * k, 0, 1, 2 * k - 1, k),
    lastPositions: Float64Array.of(2 * k, 0, k - 1, k + 1, k),
    bookmarkSpacing: k + 2,
    bookmarkRows: Float64Array.of(1, 2 * k - 2),
  };
}

/** Checks the rows of each pattern, and their positions in order, whole and in small chunks. */
export function checkRows(index, text, patterns, rows = naiveRows(text)) {
  for (const pattern of patterns) {
    const { start, end } = naiveRange(text, rows, pattern);
    const chunks = [...index.locateChunks(pattern, { chunkSize: 3, limit: 20 })].flatMap((chunk) => [...chunk]);
    expect([index.range(pattern), index.locate(pattern).join(), chunks.join()]).toEqual([
      { start, end },
      rows.slice(start, end).join(),
      rows.slice(start, Math.min(end, start + 20)).join(),
    ]);
  }
}

/** Every string of up to `length` symbols below `size`. */
export function allStrings(size, length) {
  const strings = [new Uint8Array(0)];
  for (const string of strings) {
    for (let symbol = 0; symbol < size && string.length < length; symbol++)
      strings.push(Uint8Array.of(...string, symbol));
  }
  return strings;
}
