import { BitVector, RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '../src/index.js';

export const DENSE = [
  ['BitVector', BitVector],
  ['SmallBitVector', SmallBitVector],
  ['RrrBitVector', RrrBitVector],
];

export const LONG = [
  ['SparseBitVector', SparseBitVector],
  ['RunLengthBitVector', RunLengthBitVector],
];

export const KINDS = [...DENSE, ...LONG];
