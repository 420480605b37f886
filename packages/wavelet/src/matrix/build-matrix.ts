import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import { buildTables, groupWord, tableSizes } from './digit-layout.js';
import { DigitLevel } from './digit-level.js';

/** The digits of `codes` that start at bit `shift`, as the words of a level. */
function gatherDigits(codes: Symbols, shift: number, width: number): Int32Array {
  const words = new Int32Array(tableSizes(codes.length, width).words);
  for (let i = 0; i < codes.length; ) {
    const word = groupWord(width, i >>> 5);
    let low = 0;
    let high = 0;
    for (const end = Math.min(i + 32, codes.length); i < end; i++) {
      const digit = codes[i] >>> shift;
      low |= (digit & 1) << i;
      high |= ((digit >>> 1) & 1) << i;
    }
    words[word] = low;
    if (width === 2) words[word + 1] = high;
  }
  return words;
}

/** The level of the digits of `codes` that start at bit `shift`. */
export function buildLevel(codes: Symbols, shift: number, width: number): DigitLevel {
  return new DigitLevel(codes.length, width, buildTables(codes.length, width, gatherDigits(codes, shift, width)));
}

function sortByDigit(codes: Symbols, shift: number, level: DigitLevel, sorted: Symbols): Symbols {
  const next = new Uint32Array(1 << level.width).map((_, digit) => level.down(digit, 0));
  const mask = next.length - 1;
  for (let i = 0; i < codes.length; i++) sorted[next[(codes[i] >>> shift) & mask]++] = codes[i];
  return sorted;
}

/** The levels for codes of `codeBits` bits, most significant first. An odd bit gets the first level to itself. */
export function buildMatrix(codes: Symbols, codeBits: number): DigitLevel[] {
  const levels: DigitLevel[] = [];
  const buffers: Symbols[] = [];
  for (let shift = codeBits, current = codes; shift > 0; ) {
    const width = 2 - (shift & 1);
    shift -= width;
    const level = buildLevel(current, shift, width);
    const spare = levels.push(level) & 1;
    if (shift === 0) break;
    buffers[spare] ??= symbolArray(codes.length, codes.BYTES_PER_ELEMENT);
    current = sortByDigit(current, shift, level, buffers[spare]);
  }
  return levels;
}
