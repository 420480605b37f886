// A prefix-free parse (Boucher, Gagie, Kuhnle, Langmead, Manzini and Mun 2019).
//
// Some windows of w symbols are triggers. A phrase runs from one trigger to the end of the next, so neighbours overlap:
//
//   text     · G A T T A C A T T A G        · is a filler before the text; TT is a trigger
//   phrases  · G A T T
//                  T T A C A T T
//                            T T A G
//
// Each suffix of the text begins with one proper suffix of a phrase that is at least w long, or with any proper suffix
// of the last phrase. None of those is a prefix of another, so their order decides that of the text's suffixes. Where
// two are equal, the phrases that follow decide.
//
// The first and the last phrase occur once, and are the first and the last in the dictionary. So the filler marks the
// start of the text and the dictionary's end marks its end, and no symbol need be reserved for either.
import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';

export interface Parse {
  readonly textLength: number;
  /** The element size of the text's array. */
  readonly bytesPerSymbol: number;
  readonly window: number;
  /** The distinct phrases, end to end. */
  readonly dictionary: Symbols;
  /** Where each distinct phrase starts in `dictionary`; then its length. */
  readonly starts: Uint32Array;
  /** The text as phrase numbers. `findOccurrences` reuses the array, and empties this field. */
  phrases: Uint32Array;
}

/** The sizes that decide what a parse costs. They are known while it grows. */
export interface ParseSize {
  readonly textLength: number;
  readonly dictionaryLength: number;
  readonly phraseCount: number;
}

/** The text that was parsed. */
export function expand({ textLength, bytesPerSymbol, window, dictionary, starts, phrases }: Parse): Symbols {
  const text = symbolArray(textLength, bytesPerSymbol);
  for (let i = 0, length = 0; i < phrases.length; i++) {
    const fresh = dictionary.subarray(starts[phrases[i]] + (i === 0 ? 1 : window), starts[phrases[i] + 1]);
    text.set(fresh, length);
    length += fresh.length;
  }
  return text;
}
