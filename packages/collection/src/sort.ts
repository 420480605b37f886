import type { Integers } from '@refrain/core';
import { bitLength } from '@refrain/core/toolkit';
import { kernelLoader } from '@refrain/core/wasm';
import { KERNELS } from './kernels.wasm.js';

/** Below this many values, the engine's comparison sort is the faster. */
const FEW = 64;
const MAX_DIGIT_BITS = 11;

// The kernel's memory stays for good, so it is small. In words: │ counters of three digits │ keys │ sorted keys │
const MOST_FOR_KERNEL = 2 ** 16;
const KEYS = 3 << MAX_DIGIT_BITS;

interface Kernels {
  sort(keys: number, sorted: number, count: number, bits: number, counters: number): void;
}

/** Sorts keys of at most `keyBits`, and may give them back in the same array. */
type Sorter = (keys: Uint32Array, keyBits: number) => Uint32Array;

/** The kernel, for at most `MOST_FOR_KERNEL` keys. */
export function loadKernel(): Sorter | undefined {
  const instance = kernelLoader<Kernels>(KERNELS)(4 * (KEYS + 2 * MOST_FOR_KERNEL));
  if (!instance) return undefined;
  const words = new Uint32Array(instance.buffer);
  return (keys, keyBits) => {
    const bits = Math.ceil(keyBits / 3);
    const sorted = KEYS + keys.length;
    words.fill(0, 0, 3 << bits);
    words.set(keys, KEYS);
    instance.kernels.sort(4 * KEYS, 4 * sorted, keys.length, bits, 0);
    keys.set(words.subarray(sorted, sorted + keys.length));
    return keys;
  };
}

/** The twin of the kernel, for any number of keys. */
export function sortPlainly(keys: Uint32Array, keyBits: number): Uint32Array {
  const digitBits = Math.ceil(keyBits / Math.ceil(keyBits / MAX_DIGIT_BITS));
  const mask = 2 ** digitBits - 1;
  const next = new Uint32Array(mask + 2);
  let source: Uint32Array = keys;
  let target: Uint32Array = new Uint32Array(keys.length);
  for (let shift = 0; shift < keyBits; shift += digitBits) {
    next.fill(0);
    for (let i = 0; i < source.length; i++) next[((source[i] >>> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < source.length; i++) target[next[(source[i] >>> shift) & mask]++] = source[i];
    [source, target] = [target, source];
  }
  return source;
}

let sorter: Sorter | undefined;

/** `positions`, none above `largest`, in ascending order. The argument is used up. A radix sort: linear time. */
export function sortPositions(positions: Integers, largest: number): Integers {
  if (positions.length < FEW || !(positions instanceof Uint32Array)) return positions.sort();
  const keyBits = Math.min(32, bitLength(largest));
  if (positions.length > MOST_FOR_KERNEL) return sortPlainly(positions, keyBits);
  sorter ??= loadKernel() ?? sortPlainly;
  return sorter(positions, keyBits);
}
