/** @module @refrain/suffix-array */

export { bwt, inverseBwt } from './bwt.js';
export { lcpArray, plcpArray } from './lcp.js';
export { inverseSuffixArray, phiArray, psiArray } from './permutations.js';
export { MAX_SORTED_LENGTH, type SuffixArrayOptions, suffixArray } from './suffix-array.js';
export { SuffixArrayIndex } from './suffix-array-index.js';
