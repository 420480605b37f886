import type { Integers } from '@refrain/core';
import { bitLength } from '@refrain/core/internal';

/** Below this many values, the engine's comparison sort is the faster. */
const FEW = 256;
const MAX_DIGIT_BITS = 11;

/** `positions`, none above `largest`, in ascending order. The argument is used up. A radix sort: linear time. */
export function sortPositions(positions: Integers, largest: number): Integers {
  if (positions.length < FEW || !(positions instanceof Uint32Array)) return positions.sort();
  const keyBits = Math.min(32, bitLength(largest));
  const digitBits = Math.ceil(keyBits / Math.ceil(keyBits / MAX_DIGIT_BITS));
  const mask = 2 ** digitBits - 1;
  const next = new Uint32Array(mask + 2);
  let source: Uint32Array = positions;
  let target: Uint32Array = new Uint32Array(positions.length);
  for (let shift = 0; shift < keyBits; shift += digitBits) {
    next.fill(0);
    for (let i = 0; i < source.length; i++) next[((source[i] >>> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < source.length; i++) target[next[(source[i] >>> shift) & mask]++] = source[i];
    [source, target] = [target, source];
  }
  return source;
}
