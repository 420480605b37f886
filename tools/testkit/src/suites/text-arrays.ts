import type { IntArray, Symbols } from '@refrain/core';
import { arbitraryText, mutatedCopies, sampleTexts } from '../generators.js';
import { conformance } from './conformance.js';
import { checkIntArray, checkIntArrayRefusals } from './integers.js';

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
