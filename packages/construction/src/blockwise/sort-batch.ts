// Sorts the suffixes that start in one batch of a text, although they run on past its end. Call the text after the batch
// the tail. Two suffixes that agree up to the batch's end are ordered by whether a suffix is greater than the tail, so
// that bit goes into each symbol, and the tail becomes one last symbol (Kärkkäinen and Kempa 2014).
import type { Symbols } from '@refrain/core';
import { integerArray, type Job, symbolArray } from '@refrain/core/toolkit';
import { sortRows } from '@refrain/suffix-array';

export interface Batch {
  /** The symbols, as codes below `alphabetSize`. */
  readonly codes: Symbols;
  readonly alphabetSize: number;
  /** The start of the tail: all of it, or at least as much as the batch has. */
  readonly tail: Symbols;
  /** A bit for each offset into `tail`, and for its end: whether the suffix there is greater than the tail. */
  readonly tailGreater: Int32Array;
}

export interface SortedBatch {
  /** The offsets of the batch in the order of their suffixes. Its length, which stands for the tail, is among them. */
  readonly order: Uint32Array;
  /** The `tailGreater` of the batch before this one. */
  readonly greater: Int32Array;
}

const bitAt = (bits: Int32Array, i: number): number => (bits[i >>> 5] >>> i) & 1;

/** For each offset below `length`, how far the first `length` symbols of `text` agree with those from there on. */
function selfMatches(text: Symbols, length: number): Uint32Array {
  const matches = integerArray(length, length) as Uint32Array;
  for (let i = 1, left = 0, right = 0; i < length; i++) {
    let match = i < right ? Math.min(matches[i - left], right - i) : 0;
    while (i + match < length && text[match] === text[i + match]) match++;
    matches[i] = match;
    if (i + match <= right) continue;
    left = i;
    right = i + match;
  }
  return matches;
}

/**
 * The batch with 2 added to each code whose suffix is greater than the tail, and then the tail as a code between the two
 * kinds. The comparisons take linear time by the Z-algorithm, whose table is only as long as the longest match.
 */
function markGreater({ codes, alphabetSize, tail, tailGreater }: Batch): Symbols {
  const { length } = codes;
  const marked = symbolArray(length + 1, alphabetSize + 2 <= 2 ** 8 ? 1 : alphabetSize + 2 <= 2 ** 16 ? 2 : 4);
  let matches = selfMatches(tail, 0);
  // The batch has the start of the tail in [left, right).
  for (let i = 0, left = 0, right = 0; i < length; i++) {
    let match = i < right ? Math.min(matches[i - left], right - i) : 0;
    while (i + match < length && match < tail.length && codes[i + match] === tail[match]) match++;
    if (i + match > right) {
      left = i;
      right = i + match;
      if (match > matches.length) matches = selfMatches(tail, Math.min(tail.length, Math.max(64, 2 * match)));
    }
    let isGreater = 1;
    if (i + match === length) isGreater = 1 - bitAt(tailGreater, match);
    else if (match < tail.length) isGreater = Number(codes[i + match] > tail[match]);
    marked[i] = codes[i] + 2 * isGreater;
  }
  marked[length] = tail.length > 0 ? tail[0] + 1 : 0;
  return marked;
}

export const SORT_BATCH: Job<Batch, SortedBatch> = {
  name: 'sort a batch',
  run(batch, { signal }) {
    const order = sortRows(markGreater(batch), { signal }).rows.subarray(1);
    const greater = new Int32Array((order.length >>> 5) + 1);
    for (let row = order.length - 1; order[row] !== 0; row--) greater[order[row] >>> 5] |= 1 << order[row];
    return { order, greater };
  },
};
