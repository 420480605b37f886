/** @module @refrain/suffix-array */

export { bwt, inverseBwt } from './bwt.js';
export type { SortedRows } from './kernel/kernel-sort.js';
export { lcpArray, plcpArray } from './lcp.js';
export { inverseSuffixArray, phiArray, psiArray } from './permutations.js';
export { MAX_SORTED_LENGTH, type SuffixArrayOptions, sortRows, suffixArray } from './suffix-array.js';
export { SuffixArrayIndex } from './suffix-array-index.js';
