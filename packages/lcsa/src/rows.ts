import { checkArray, checkLimit } from '@refrain/core/toolkit';
import { inverseSuffixArray } from '@refrain/suffix-array';
import { MAX_LENGTH } from './grammar/rules.js';

/**
 * The inverse of a suffix array that is to be compressed.
 * @throws RangeError unless `sa` is a permutation, and LimitError if it is too long.
 */
export function checkedInverse(sa: ArrayLike<number>): Uint32Array {
  checkArray('sa', sa);
  checkLimit('the length of a suffix array to compress', sa.length, MAX_LENGTH);
  return inverseSuffixArray(sa);
}
