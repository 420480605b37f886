/** @module @refrain/bitvectors */

export { BitVector } from './bit-vector.js';
export type { BitsBuilder, SortedBuilder } from './builders.js';
export { DirectCodes } from './direct-codes.js';
export { EliasFano } from './elias-fano.js';
export { BalancedParentheses } from './parentheses/balanced-parentheses.js';
export { RangeMinimum } from './parentheses/range-minimum.js';
export { RrrBitVector } from './rrr-bit-vector.js';
export { RunLengthBitVector } from './run-length-bit-vector.js';
export { SmallBitVector } from './small-bit-vector.js';
export { SparseBitVector } from './sparse-bit-vector.js';
export { paddedWordsFor, readWord, writeField } from './words.js';
