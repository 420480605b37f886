import type { Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/toolkit';
import { checkRows, phiArray } from './permutations.js';

/**
 * PLCP: for each position, how many symbols its suffix shares with the next smaller one; 0 for the smallest.
 *
 * O(n) time, and no memory beside the result: a value is at least the previous one minus 1. Kärkkäinen, Manzini and
 * Puglisi 2009.
 *
 * @throws RangeError unless `sa` is a permutation that fits `text`, with or without the sentinel's row.
 */
export function plcpArray(text: Text, sa: ArrayLike<number>): Uint32Array {
  const symbols = toSymbols('text', text);
  checkRows(sa, symbols.length);
  const values = phiArray(sa);
  if (values.length > 0) values[sa[0]] = symbols.length;
  for (let position = 0, shared = 0; position < values.length; position++) {
    const other = values[position];
    const most = symbols.length - Math.max(position, other);
    shared = Math.min(shared, most);
    while (shared < most && symbols[position + shared] === symbols[other + shared]) shared++;
    values[position] = shared;
    if (shared > 0) shared--;
  }
  return values;
}

/**
 * LCP: for each row of `sa`, how many symbols its suffix shares with that of the row before; 0 for the first.
 *
 * @throws RangeError unless `sa` is a permutation that fits `text`, with or without the sentinel's row.
 * @example
 * lcpArray('banana', suffixArray('banana')); // Uint32Array [0, 1, 3, 0, 0, 2]
 */
export function lcpArray(text: Text, sa: ArrayLike<number>): Uint32Array {
  const plcp = plcpArray(text, sa);
  const lcp = new Uint32Array(plcp.length);
  for (let row = 0; row < lcp.length; row++) lcp[row] = plcp[sa[row]];
  return lcp;
}
