import type { IntArray, Symbols } from '@refrain/core';
import { arbitraryText, mutatedCopies, sampleTexts } from '../generators.js';
import { naiveLcp, naiveRows } from '../oracles.js';
import { conformance } from './conformance.js';
import { checkIntArray, checkIntArrayRefusals } from './integers.js';

/** How many symbols each row's suffix shares with that of the row above: 0 in the first of the n + 1 rows. */
export function naiveLcpRows(text: Symbols, rows: readonly number[] = naiveRows(text)): number[] {
  return rows.map((position, row) => (row === 0 ? 0 : naiveLcp(text, position, rows[row - 1])));
}

/** The same for each of the n suffixes that are not empty, in text order. */
export function naivePlcp(text: Symbols): number[] {
  const rows = naiveRows(text);
  const plcp: number[] = [];
  for (const [row, shared] of naiveLcpRows(text, rows).entries()) plcp[rows[row]] = shared;
  return plcp.slice(0, text.length);
}

/** Holds a structure that is built from a text to the `IntArray` interface. `oracle` gives its values. */
export function textArraySuite(oracle: (text: Symbols) => number[]) {
  const known = new WeakMap<Symbols, number[]>();
  return conformance<Symbols, IntArray>({
    name: 'IntArray',
    cases: sampleTexts,
    arbitrary: arbitraryText,
    fixed: () => mutatedCopies(23, 130, 0.001, 7),
    check(array, text) {
      const values = known.get(text) ?? oracle(text);
      known.set(text, values);
      checkIntArray(array, values);
    },
    checkRefusals: checkIntArrayRefusals,
  });
}
