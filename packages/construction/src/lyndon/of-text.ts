import type { Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/toolkit';
import { FactorList, type LyndonFactors } from './factors.js';

/**
 * The Lyndon factorization of a text in memory, in O(n) time and no memory beside the result (Duval 1983).
 * @example
 * lyndonOfText('banana').lengths; // Uint32Array [1, 2, 1], for b, an twice, and a
 */
export function lyndonOfText(text: Text): LyndonFactors {
  const symbols = toSymbols('text', text);
  const factors = new FactorList(symbols.length);
  for (let start = 0; start < symbols.length; ) {
    // From `start` to `end` the text is a Lyndon word of `period` symbols, repeated and cut short.
    let period = 1;
    let end = start + 1;
    for (; end < symbols.length && symbols[end] >= symbols[end - period]; end++) {
      if (symbols[end] > symbols[end - period]) period = end + 1 - start;
    }
    const exponent = Math.floor((end - start) / period);
    factors.push(period, exponent);
    start += period * exponent;
  }
  return factors.finish('forwards');
}
