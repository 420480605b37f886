import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import { buildLevel } from '../matrix/build-matrix.js';
import { type BitsType, Levels } from './levels.js';
import { QuadLevels } from './quad-levels.js';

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

/** As `buildLevels`, with two bits of each path on a level. */
export function buildQuadLevels(codes: Symbols, lengths: readonly number[], paths: Int32Array): QuadLevels {
  const digits = new Uint8Array(codes.length);
  let current = codes;
  const levels = lengths.map((length, depth) => {
    const above = current;
    for (let i = 0; i < length; i++) digits[i] = (paths[above[i]] << (2 * depth)) >>> 30;
    const level = buildLevel(digits.subarray(0, length), 0, 2);
    const next = new Uint32Array(4).map((_, digit) => level.down(digit, 0));
    const below = symbolArray(lengths[depth + 1] ?? 0, codes.BYTES_PER_ELEMENT);
    for (let i = 0; i < length; i++) if (next[digits[i]] < below.length) below[next[digits[i]]++] = above[i];
    current = below;
    return level;
  });
  return new QuadLevels(levels);
}
