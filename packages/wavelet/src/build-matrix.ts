import { BitVector } from '@refrain/bitvectors';
import type { Symbols } from '@refrain/core';
import { bitLength, largestSymbol, symbolArray } from '@refrain/core/internal';

/** The levels of a wavelet matrix, most significant bit first. Each level sorts the symbols stably by its bit. */
export function buildLevels(symbols: Symbols): BitVector[] {
  const { length } = symbols;
  const levels: BitVector[] = [];
  const words = new Int32Array(Math.ceil(length / 32));
  let current = symbolArray(length, symbols.BYTES_PER_ELEMENT);
  let next = symbolArray(length, symbols.BYTES_PER_ELEMENT);
  current.set(symbols);
  for (let shift = bitLength(largestSymbol(symbols)) - 1; shift >= 0; shift--) {
    words.fill(0);
    for (let i = 0; i < length; i++) words[i >>> 5] |= ((current[i] >>> shift) & 1) << i;
    const level = BitVector.fromWords(length, words);
    levels.push(level);
    const free = Uint32Array.of(0, length - level.ones);
    for (let i = 0; i < length; i++) next[free[(current[i] >>> shift) & 1]++] = current[i];
    [current, next] = [next, current];
  }
  return levels;
}
