import type { BuildControl, Symbols, Text } from '@refrain/core';
import { checkLimit, largestSymbol, report, sortedOrder, toSymbols } from '@refrain/core/internal';
import { type Codes, inducedSort, STAGES } from './induced-sort.js';

/** The longest text that `suffixArray` sorts. */
export const MAX_SORTED_LENGTH = 2 ** 31 - 2;

const PHASE = 'sorting suffixes';

export interface SuffixArrayOptions extends BuildControl {
  /** Puts the empty suffix first, for n + 1 entries: the rows of an index. */
  readonly sentinel?: boolean;
}

/** `text` over an alphabet of O(n) codes in the same order. A radix sort ranks the symbols of a sparse alphabet. */
export function denseCodes(text: Symbols): { codes: Codes; alphabetSize: number } {
  const largest = largestSymbol(text);
  if (largest <= Math.max(512, text.length)) {
    const codes = text.BYTES_PER_ELEMENT === 4 ? new Int32Array(text.buffer, text.byteOffset, text.length) : text;
    return { codes: codes as Codes, alphabetSize: largest + 1 };
  }
  const order = sortedOrder(Uint32Array.from(text), largest);
  const codes = new Int32Array(text.length);
  let code = 0;
  for (let i = 1; i < order.length; i++) {
    if (text[order[i]] !== text[order[i - 1]]) code++;
    codes[order[i]] = code;
  }
  return { codes, alphabetSize: code + 1 };
}

/**
 * The starts of the suffixes of `text` in ascending order of suffix, by induced sorting in O(n) time.
 *
 * Beside the result it takes n/4 bytes, and two integers for each distinct symbol on each level of recursion.
 *
 * @throws LimitError past `MAX_SORTED_LENGTH` symbols.
 * @example
 * suffixArray('banana'); // Uint32Array [5, 3, 1, 0, 4, 2]
 */
export function suffixArray(text: Text, options: SuffixArrayOptions = {}): Uint32Array {
  const symbols = toSymbols('text', text);
  checkLimit('the length of a text for suffix sorting', symbols.length, MAX_SORTED_LENGTH);
  report(options, PHASE, 0, STAGES);
  const first = options.sentinel ? 1 : 0;
  const sa = new Uint32Array(first + symbols.length);
  if (options.sentinel) sa[0] = symbols.length;
  const { codes, alphabetSize } = denseCodes(symbols);
  inducedSort(codes, new Int32Array(sa.buffer, 4 * first), alphabetSize, (done) =>
    report(options, PHASE, done, STAGES),
  );
  report(options, PHASE, STAGES, STAGES);
  return sa;
}
