import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/internal';
import { type BitsType, Levels } from './levels.js';

/** Bit `shift` of the path of each of the first `length` codes. */
function gatherBits(codes: Symbols, length: number, shift: number, paths: Int32Array): Int32Array {
  const words = new Int32Array(Math.ceil(length / 32));
  for (let index = 0, i = 0; index < words.length; index++) {
    let word = 0;
    for (const end = Math.min(i + 32, length); i < end; i++) {
      word |= ((paths[codes[i]] >>> shift) & 1) << i;
    }
    words[index] = word;
  }
  return words;
}

/** Sorts the first `length` codes stably by their bits in `words`. */
function sortByBit(codes: Symbols, length: number, words: Int32Array, zeros: number, sorted: Symbols): void {
  for (let i = 0, nextZero = 0, nextOne = zeros; i < length; i++) {
    const bit = (words[i >>> 5] >>> i) & 1;
    sorted[(nextZero ^ ((nextZero ^ nextOne) & (0 - bit))) >>> 0] = codes[i];
    nextOne += bit;
    nextZero += 1 - bit;
  }
}

/** Levels of the given `lengths`. The codes whose paths have ended sort last, and are left out from there on. */
export function buildLevels(codes: Symbols, lengths: readonly number[], type: BitsType, paths: Int32Array): Levels {
  const buffers: Symbols[] = [];
  let current = codes;
  const bits = lengths.map((length, depth) => {
    const words = gatherBits(current, length, 31 - depth, paths);
    const level = type.fromWords(length, words);
    if (depth + 1 < lengths.length) {
      buffers[depth & 1] ??= symbolArray(length, codes.BYTES_PER_ELEMENT);
      sortByBit(current, length, words, length - level.ones, buffers[depth & 1]);
      current = buffers[depth & 1];
    }
    return level;
  });
  return new Levels(bits);
}
