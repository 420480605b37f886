import { BitVector } from '@refrain/bitvectors';
import type { BuildControl } from '@refrain/core';
import { checkAllocation } from '@refrain/core/internal';
import { plcpArray } from '@refrain/suffix-array';
import { sortRows } from '@refrain/suffix-array/internal';
import type { Parse } from './parse.js';

/** The phrase suffixes with which the text's suffixes begin, in ascending order. */
export interface PhraseSuffixes {
  /** Where each starts in the dictionary. The first of a group of equal ones is complemented. */
  readonly sorted: Int32Array;
  /** Marks where each phrase but the first starts in the dictionary, so that its rank there is the phrase's number. */
  readonly boundaries: BitVector;
  /** The rank of each distinct phrase among them all. */
  readonly phraseRanks: Uint32Array;
}

const BATCH_ROWS = 2 ** 10;

/** Where a cell of `sorted` starts in the dictionary. */
export function placeOf(cell: number): number {
  return cell ^ (cell >> 31);
}

/**
 * Turns the dictionary's PLCP into all that grouping needs to know of each place. A suffix that is kept gets its length
 * if the row before shares all of it, and otherwise 0. Any other gets its own value, complemented.
 */
function describePlaces(plcp: Int32Array, { starts, window }: Parse): void {
  const lastPhrase = starts.length - 2;
  for (let phrase = 0; phrase <= lastPhrase; phrase++) {
    const end = starts[phrase + 1];
    const lastKept = phrase === lastPhrase ? end : end - window;
    plcp[starts[phrase]] = ~plcp[starts[phrase]];
    for (let at = starts[phrase] + 1; at <= lastKept; at++) plcp[at] = plcp[at] >= end - at ? end - at : 0;
    for (let at = lastKept + 1; at < end; at++) plcp[at] = ~plcp[at];
  }
}

/** Sorts the dictionary's suffixes, keeps those that begin a suffix of the text, and groups the equal ones. */
export function sortPhraseSuffixes(parse: Parse, control: BuildControl): PhraseSuffixes {
  const { dictionary, starts } = parse;
  const boundaries = BitVector.fromPositions(dictionary.length + 1, starts.subarray(1, -1));
  const sa = sortRows(dictionary, control).rows;
  checkAllocation(sa.length, sa.BYTES_PER_ELEMENT);
  const descriptions = new Int32Array(plcpArray(dictionary, sa).buffer);
  describePlaces(descriptions, parse);
  const phraseRanks = new Uint32Array(starts.length - 1);
  // Fewer are kept than read, so the result can overwrite the suffix array.
  const sorted = new Int32Array(sa.buffer, sa.byteOffset, sa.length);
  const batch = new Int32Array(Math.min(BATCH_ROWS, sa.length));
  let kept = 0;
  let phrasesSeen = 0;
  // The least that the rows since the last kept one share. No kept suffix is a prefix of a smaller one unless it is equal.
  let shared = 0;
  for (let first = 0; first < sa.length; first += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, sa.length - first);
    // These reads miss the cache. In a loop of their own, many are under way at once.
    for (let i = 0; i < count; i++) batch[i] = descriptions[sorted[first + i]];
    for (let i = 0; i < count; i++) {
      const at = sorted[first + i];
      if (batch[i] >= 0) {
        sorted[kept++] = batch[i] > 0 && shared >= batch[i] ? at : ~at;
        shared = dictionary.length;
      } else {
        shared = Math.min(shared, ~batch[i]);
        if (at === 0 || boundaries.get(at)) phraseRanks[boundaries.rank1(at + 1)] = phrasesSeen++;
      }
    }
  }
  return { sorted: sorted.subarray(0, kept), boundaries, phraseRanks };
}
