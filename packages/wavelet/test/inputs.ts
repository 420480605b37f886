import type { Structure } from '@refrain/core';
import { seededRandom, shuffled, upTo } from '@refrain/testkit';

/** `length` symbols below `size`, all equally likely. */
export function uniform(length: number, size: number, seed = 1): Uint32Array {
  const random = seededRandom(seed);
  return new Uint32Array(length).map(() => random(size));
}

/** `length` symbols below `size`, the r-th commonest with probability about 1/r, and in no order of frequency. */
export function zipf(length: number, size: number, seed = 1): Uint32Array {
  const random = seededRandom(seed);
  const names = shuffled(upTo(size), random);
  return new Uint32Array(length).map(() => names[Math.floor((size + 1) ** (random(2 ** 30) / 2 ** 30)) - 1]);
}

/** Symbol s as often as the s-th Fibonacci number, which makes the deepest Huffman tree. */
export function fibonacciCounts(size: number): Uint32Array {
  const counts = [1, 1];
  while (counts.length < size) counts.push(counts[counts.length - 1] + counts[counts.length - 2]);
  return Uint32Array.from(counts);
}

export function entropy(symbols: Iterable<number> & { length: number }): number {
  const counts = new Map<number, number>();
  for (const symbol of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  let bits = 0;
  for (const count of counts.values()) bits += count * Math.log2(symbols.length / count);
  return bits / symbols.length;
}

export function bitsPerSymbol(sequence: Structure & { length: number }): number {
  return (8 * sequence.byteLength) / sequence.length;
}
