import type { Integers } from '@refrain/core';
import { integerArray } from '@refrain/core/toolkit';

/** A permutation of [0, length) that moves the interval from `starts[i]` to the next start, whole, to `images[i]`. */
export interface Intervals {
  readonly length: number;
  readonly starts: Integers;
  readonly images: Integers;
}

export function endOf({ length, starts }: Intervals, interval: number): number {
  return interval + 1 < starts.length ? starts[interval + 1] : length;
}

/** How many intervals there are once none is longer than `maxLength`. */
export function countPieces({ length, starts }: Intervals, maxLength: number): number {
  let pieces = starts.length;
  if (length <= maxLength) return pieces;
  for (let i = starts.length - 1, end = length; i >= 0; end = starts[i--]) {
    if (end - starts[i] > maxLength) pieces += Math.ceil((end - starts[i]) / maxLength) - 1;
  }
  return pieces;
}

/** The same permutation with no interval longer than `maxLength`. */
export function splitLong(intervals: Intervals, maxLength: number): Intervals {
  const pieces = countPieces(intervals, maxLength);
  if (pieces === intervals.starts.length) return intervals;
  const { length } = intervals;
  const starts = integerArray(pieces, length);
  const images = integerArray(pieces, length);
  for (let i = 0, piece = 0; piece < pieces; i++) {
    const shift = intervals.images[i] - intervals.starts[i];
    for (let start = intervals.starts[i]; start < endOf(intervals, i); start += maxLength, piece++) {
      starts[piece] = start;
      images[piece] = start + shift;
    }
  }
  return { length, starts, images };
}
