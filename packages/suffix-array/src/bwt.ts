import { type Bwt, InputError, type Symbols, type Text } from '@refrain/core';
import { checkIndex, checkInteger, checkLimit, symbolArray, toSymbols } from '@refrain/core/toolkit';
import { denseCodes } from './codes.js';
import { checkRows } from './permutations.js';
import { MAX_SORTED_LENGTH, suffixArray } from './suffix-array.js';

/**
 * The Burrows-Wheeler transform: the symbol before the suffix of each row.
 *
 * @param sa the suffix array of `text`, with or without the sentinel's row, if it is at hand
 * @example
 * const { symbols, sentinelRow } = bwt('banana');
 * symbols; // the bytes of 'annbaa'
 * sentinelRow; // 4
 */
export function bwt(text: Text, sa: ArrayLike<number> = suffixArray(text)): Bwt {
  const source = toSymbols('text', text);
  const { length } = source;
  checkRows(sa, length);
  const symbols = symbolArray(length, source.BYTES_PER_ELEMENT);
  if (length === 0) return { symbols, sentinelRow: 0 };
  symbols[0] = source[length - 1];
  let sentinelRow = 0;
  for (let i = sa.length - length, filled = 1; i < sa.length; i++) {
    checkIndex('each entry of sa', sa[i], length);
    if (sa[i] === 0) sentinelRow = filled;
    else symbols[filled++] = source[sa[i] - 1];
  }
  if (sentinelRow === 0) throw new RangeError(`sa must be a permutation of [0, ${length}), but lacks 0`);
  return { symbols, sentinelRow };
}

/**
 * The text whose transform is given, in O(n) time and n integers.
 * @throws InputError (`NOT_A_BWT`) if no text has this transform.
 */
export function inverseBwt({ symbols, sentinelRow }: Bwt): Symbols {
  const last = toSymbols('symbols', symbols);
  const { length } = last;
  checkLimit('the length of a BWT to invert', length, MAX_SORTED_LENGTH);
  checkInteger('sentinelRow', sentinelRow, 0, length);
  const { codes, alphabetSize } = denseCodes(last);
  const nextRow = new Uint32Array(alphabetSize + 1);
  nextRow[0] = 1;
  for (let i = 0; i < length; i++) nextRow[codes[i] + 1]++;
  for (let code = 0; code < alphabetSize; code++) nextRow[code + 1] += nextRow[code];
  const lf = new Uint32Array(length);
  for (let i = 0; i < length; i++) lf[i] = nextRow[codes[i]]++;

  const text = symbolArray(length, last.BYTES_PER_ELEMENT);
  for (let position = length - 1, row = 0; position >= 0; position--) {
    if (row === sentinelRow) throw new InputError('NOT_A_BWT', 'the symbols are not the BWT of any text');
    const i = row > sentinelRow ? row - 1 : row;
    text[position] = last[i];
    row = lf[i];
  }
  return text;
}
