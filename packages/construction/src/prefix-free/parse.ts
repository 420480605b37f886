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

const CHUNK_SYMBOLS = 2 ** 16;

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
  /** The part of the dictionary in phrases so long that they must have a short period, in which no window is a trigger. */
  readonly periodicLength: number;
}

/** The text that was parsed, in views of the dictionary. */
function* piecesOf({ window, dictionary, starts, phrases }: Parse): Generator<Symbols> {
  for (let i = 0; i < phrases.length; i++) {
    yield dictionary.subarray(starts[phrases[i]] + (i === 0 ? 1 : window), starts[phrases[i] + 1]);
  }
}

/** The text that was parsed. */
export function expand(parse: Parse): Symbols {
  const text = symbolArray(parse.textLength, parse.bytesPerSymbol);
  let length = 0;
  for (const piece of piecesOf(parse)) {
    text.set(piece, length);
    length += piece.length;
  }
  return text;
}

/** The text that was parsed, in chunks of its own kind of array. Each overwrites the one before, and there is at least one. */
export function* chunksOf(parse: Parse): Generator<Symbols> {
  const chunk = symbolArray(CHUNK_SYMBOLS, parse.bytesPerSymbol);
  let length = 0;
  for (let piece of piecesOf(parse)) {
    while (length + piece.length > CHUNK_SYMBOLS) {
      chunk.set(piece.subarray(0, CHUNK_SYMBOLS - length), length);
      yield chunk;
      piece = piece.subarray(CHUNK_SYMBOLS - length);
      length = 0;
    }
    chunk.set(piece, length);
    length += piece.length;
  }
  yield chunk.subarray(0, length);
}
