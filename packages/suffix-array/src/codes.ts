import type { Symbols } from '@refrain/core';
import { checkMemory, largestSymbol, sortedOrder } from '@refrain/core/toolkit';
import type { Codes } from './induced-sort.js';

/** The radix sort's arrays, and the codes. */
const RANKING_BYTES = 18;

/** `text` over an alphabet of O(n) codes in the same order. A radix sort ranks the symbols of a sparse alphabet. */
export function denseCodes(text: Symbols): { codes: Codes; alphabetSize: number } {
  // A text that is longer than its kind of array has values need not be read.
  const values = 2 ** (8 * text.BYTES_PER_ELEMENT);
  const largest = text.length > values ? values - 1 : largestSymbol(text);
  if (largest <= Math.max(512, text.length)) {
    const codes = text.BYTES_PER_ELEMENT === 4 ? new Int32Array(text.buffer, text.byteOffset, text.length) : text;
    return { codes: codes as Codes, alphabetSize: largest + 1 };
  }
  checkMemory(RANKING_BYTES * text.length);
  const order = sortedOrder(Uint32Array.from(text), largest);
  const codes = new Int32Array(text.length);
  let code = 0;
  for (let i = 1; i < order.length; i++) {
    if (text[order[i]] !== text[order[i - 1]]) code++;
    codes[order[i]] = code;
  }
  return { codes, alphabetSize: code + 1 };
}
