// The nearest one by rank and select, for where a bitvector has no quicker way.
import type { Bits } from '@refrain/core';
import { checkIndex } from '@refrain/core/toolkit';

export function nextOneByRank(bits: Bits, i: number): number {
  return bits.select1(bits.rank1(i));
}

export function previousOneByRank(bits: Bits, i: number): number {
  checkIndex('position', i, bits.length);
  const upTo = bits.rank1(i + 1);
  return upTo === 0 ? -1 : bits.select1(upTo - 1);
}
