export { BitVector } from './bit-vector.js';
export { DirectCodes } from './codes/direct-codes.js';
export { EliasFano } from './elias-fano.js';
export { BalancedParentheses } from './parentheses/balanced-parentheses.js';
export { RangeMinimum } from './parentheses/range-minimum.js';
