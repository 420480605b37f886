// The kernels of assembly/index.ts in TypeScript: for small batches, bad queries, and where there is no WebAssembly.
import { checkIntegers } from '@refrain/core/toolkit';
import type { BitVector } from '../bit-vector.js';

export function rankEach(bits: BitVector, positions: ArrayLike<number>): Uint32Array {
  checkIntegers('positions', positions, bits.length + 1);
  const ranks = new Uint32Array(positions.length);
  for (let j = 0; j < ranks.length; j++) ranks[j] = bits.rank1(positions[j]);
  return ranks;
}

export function selectEach(bits: BitVector, ks: ArrayLike<number>): Uint32Array | Float64Array {
  const allFound = checkIntegers('ks', ks) < bits.ones || ks.length === 0;
  const positions = allFound ? new Uint32Array(ks.length) : new Float64Array(ks.length);
  for (let j = 0; j < positions.length; j++) positions[j] = bits.select1(ks[j]);
  return positions;
}
