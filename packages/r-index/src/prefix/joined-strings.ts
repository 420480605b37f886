import type { Integers, Symbols, Text } from '@refrain/core';
import { checkArray, checkLimit, integerArray, symbolArray, toSymbols } from '@refrain/core/toolkit';
import { MAX_STRINGS } from './trie-nodes.js';

/** Strings, one after another with nothing between them. */
export interface JoinedStrings {
  /** It has the widest kind of array among the strings. */
  readonly text: Symbols;
  /** Where each string starts; then where the last ends. */
  readonly starts: Integers;
}

export function joinStrings(strings: readonly Text[]): JoinedStrings {
  checkArray('strings', strings);
  checkLimit('the number of strings', strings.length, MAX_STRINGS);
  const encoded = Array.from(strings, (string, i) => toSymbols(`strings[${i}]`, string));
  const length = encoded.reduce((sum, symbols) => sum + symbols.length, 0);
  const bytesPerSymbol = encoded.reduce((widest, symbols) => Math.max(widest, symbols.BYTES_PER_ELEMENT), 1);
  const text = symbolArray(length, bytesPerSymbol);
  const starts = integerArray(encoded.length + 1, length);
  for (const [i, symbols] of encoded.entries()) {
    text.set(symbols, starts[i]);
    starts[i + 1] = starts[i] + symbols.length;
  }
  return { text, starts };
}

/** The strings' indexes in ascending order of string, equal ones in their given order. */
export function stringOrder({ text, starts }: JoinedStrings): Uint32Array {
  const compare = (one: number, other: number) => {
    let i = starts[one];
    let j = starts[other];
    for (; i < starts[one + 1] && j < starts[other + 1]; i++, j++) if (text[i] !== text[j]) return text[i] - text[j];
    return starts[one + 1] - i - (starts[other + 1] - j) || one - other;
  };
  return new Uint32Array(starts.length - 1).map((_, i) => i).sort(compare);
}
