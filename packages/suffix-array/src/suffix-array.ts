import type { MemoryControl, Symbols, Text } from '@refrain/core';
import { checkLimit, report, toSymbols, withinMemory } from '@refrain/core/toolkit';
import { denseCodes } from './codes.js';
import { inducedSort, STAGES } from './induced-sort.js';
import { kernelSort, type SortedRows } from './kernel/kernel-sort.js';

/** The longest text that `suffixArray` sorts. */
export const MAX_SORTED_LENGTH = 2 ** 31 - 2;

const PHASE = 'sorting suffixes';

/** A shorter text does not repay the calls into WebAssembly. */
const MIN_KERNEL_LENGTH = 2 ** 10;

/** The least that sorting takes for each symbol: a row, and the marks of all levels. */
const MIN_BYTES = 4.25;

export interface SuffixArrayOptions extends MemoryControl {
  /** Puts the empty suffix first, for n + 1 entries: the rows of an index. */
  readonly sentinel?: boolean;
}

/** The rows of `text` from number `first` on, in a buffer of their own if `own` is set. */
function sort(text: Symbols, first: 0 | 1, own: boolean, control: MemoryControl): SortedRows {
  const { length } = text;
  const remedy = 'index a repetitive text by the method prefix-free';
  checkLimit('the length of a text for suffix sorting', length, MAX_SORTED_LENGTH, remedy);
  const onStage = (done: number) => report(control, PHASE, done, STAGES);
  onStage(0);
  const sorted = withinMemory(control, { task: PHASE, bytes: MIN_BYTES * length }, () => {
    const { codes, alphabetSize } = denseCodes(text);
    const furtherBytes = own ? 4 * length : 0;
    const fast = length >= MIN_KERNEL_LENGTH && kernelSort(codes, alphabetSize, { onStage, furtherBytes });
    if (fast) return own ? { rows: fast.rows.slice(first) } : fast;
    const rows = new Uint32Array(length + 1 - first);
    if (first === 0) rows[0] = length;
    inducedSort(codes, new Int32Array(rows.buffer, 4 * (1 - first)), alphabetSize, onStage);
    return { rows };
  });
  onStage(STAGES);
  return sorted;
}

/**
 * `suffixArray(text, { sentinel: true })`, left where it was sorted. That saves a copy, but may keep a whole WebAssembly
 * memory alive, so it suits a build that soon lets go of the rows.
 * @throws LimitError as `suffixArray` does.
 * @example
 * sortRows('banana').rows; // Uint32Array [6, 5, 3, 1, 0, 4, 2]
 */
export function sortRows(text: Text, control: MemoryControl = {}): SortedRows {
  return sort(toSymbols('text', text), 0, false, control);
}

/**
 * The starts of the suffixes of `text` in ascending order of suffix, by induced sorting in O(n) time.
 *
 * It sorts in WebAssembly, which takes about a copy of the text and of the result. Where that is not to be had, it takes
 * n/4 bytes beside the result, and three integers for each distinct symbol on each level of recursion.
 *
 * @throws LimitError past `MAX_SORTED_LENGTH` symbols, or the memory at hand.
 * @example
 * suffixArray('banana'); // Uint32Array [5, 3, 1, 0, 4, 2]
 */
export function suffixArray(text: Text, options: SuffixArrayOptions = {}): Uint32Array {
  return sort(toSymbols('text', text), options.sentinel ? 0 : 1, true, options).rows;
}
