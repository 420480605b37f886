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

/** Sorts the dictionary's suffixes, keeps those that begin a suffix of the text, and groups the equal ones. */
export function sortPhraseSuffixes({ dictionary, starts, window }: Parse, control: BuildControl): PhraseSuffixes {
  const lastPhrase = starts.length - 2;
  const boundaries = BitVector.fromPositions(dictionary.length + 1, starts.subarray(1, -1));
  const sa = sortRows(dictionary, control).rows;
  checkAllocation(sa.length, sa.BYTES_PER_ELEMENT);
  const plcp = plcpArray(dictionary, sa);
  const phraseRanks = new Uint32Array(lastPhrase + 1);
  // Fewer are kept than read, so the result can overwrite the suffix array.
  const sorted = new Int32Array(sa.buffer, sa.byteOffset, sa.length);
  let kept = 0;
  let keptLength = -1;
  let sharedWithKept = 0;
  for (let row = 0, phrasesSeen = 0; row < sa.length; row++) {
    const at = sorted[row];
    const phrase = boundaries.rank1(at + 1);
    const length = starts[phrase + 1] - at;
    sharedWithKept = Math.min(sharedWithKept, plcp[at]);
    if (at === starts[phrase]) {
      phraseRanks[phrase] = phrasesSeen++;
    } else if (length >= window || phrase === lastPhrase) {
      sorted[kept++] = length === keptLength && sharedWithKept >= length ? at : ~at;
      keptLength = length;
      sharedWithKept = length;
    }
  }
  return { sorted: sorted.subarray(0, kept), boundaries, phraseRanks };
}
