// The permutations that follow from a suffix array. Each takes it with or without the sentinel's row.
import { checkArray, checkIndex, checkLimit } from '@refrain/core/toolkit';

const UNSET = 2 ** 32 - 1;

/** The array in which `sa[row]` holds `row`, or the entry before it if `previous`. Checks that `sa` is a permutation. */
function scatter(sa: ArrayLike<number>, previous: boolean): Uint32Array {
  checkArray('sa', sa);
  const { length } = sa;
  checkLimit('the length of a suffix array', length, UNSET);
  const result = new Uint32Array(length).fill(UNSET);
  for (let row = 0; row < length; row++) {
    const position = sa[row];
    checkIndex('each entry of sa', position, length);
    result[position] = previous ? sa[(row === 0 ? length : row) - 1] : row;
  }
  const missing = result.indexOf(UNSET);
  if (missing >= 0) throw new RangeError(`sa must be a permutation of [0, ${length}), but lacks ${missing}`);
  return result;
}

/**
 * ISA: the row of the suffix at each position.
 * @throws RangeError unless `sa` is a permutation.
 * @example
 * inverseSuffixArray(suffixArray('banana')); // Uint32Array [3, 2, 5, 1, 4, 0]
 */
export function inverseSuffixArray(sa: ArrayLike<number>): Uint32Array {
  return scatter(sa, false);
}

/**
 * φ: for each position, where the next smaller suffix starts. The smallest suffix maps to the largest.
 * @throws RangeError unless `sa` is a permutation.
 */
export function phiArray(sa: ArrayLike<number>): Uint32Array {
  return scatter(sa, true);
}

/**
 * Ψ: for each row, the row of the suffix that is one symbol shorter. The shortest suffix maps to the longest.
 * @throws RangeError unless `sa` is a permutation.
 */
export function psiArray(sa: ArrayLike<number>): Uint32Array {
  const isa = inverseSuffixArray(sa);
  const psi = new Uint32Array(isa.length);
  for (let position = 0; position < isa.length; position++) {
    psi[isa[position]] = isa[position + 1 === isa.length ? 0 : position + 1];
  }
  return psi;
}

/** @throws RangeError unless `sa` has as many entries as a suffix array of `textLength` symbols. */
export function checkRows(sa: ArrayLike<number>, textLength: number): void {
  checkArray('sa', sa);
  if (sa.length === textLength || (sa.length === textLength + 1 && sa[0] === textLength)) return;
  throw new RangeError(`sa must have ${textLength} entries, or the sentinel's and those, but has ${sa.length}`);
}
