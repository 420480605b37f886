import { Alphabet, type Integers } from '@refrain/core';
import { checkMemory, largestSymbol, permuted, symbolArray } from '@refrain/core/toolkit';
import { type CodedRuns, lfOfRuns, SENTINEL_HEAD } from '../coded-runs.js';
import type { Intervals } from '../move/intervals.js';

/** Ranges of rows that the same τ symbols precede. As intervals they are LF^τ. */
export interface NamedRuns extends Intervals {
  /** Names compare as the τ symbols do, read from left to right. */
  readonly names: Uint32Array;
  /** The runs in the order of their images: by name, then by row. */
  readonly byImage: Uint32Array;
}

/** Ranges of rows whose suffixes begin with the same τ symbols, so their names ascend. As intervals they are Ψ^τ. */
export interface InverseRuns extends Intervals {
  readonly names: Uint32Array;
}

/** Two arrays of rows and one of 32 bits. Sorting the runs takes as much again for a while. */
function bytesOf(runs: number, length: number): number {
  return runs * (length < 2 ** 32 ? 12 : 20);
}

/** The runs of a BWT are its 1-runs. */
export function oneRuns({ length, starts, images, heads, byImage }: CodedRuns): NamedRuns {
  return { length, starts, images, names: heads, byImage };
}

/** The runs that have `names` and `lengths`. They need not be maximal, and may be empty. */
export function namedRuns(names: Uint32Array, lengths: Integers): NamedRuns {
  let length = 0;
  for (let run = 0; run < lengths.length; run++) length += lengths[run];
  checkMemory(2 * bytesOf(names.length, length));
  const { starts, images, byImage } = lfOfRuns(names, largestSymbol(names), lengths, length);
  return { length, starts, images, names, byImage };
}

export function inverseOf({ length, starts, images, names, byImage }: NamedRuns): InverseRuns {
  checkMemory(bytesOf(names.length, length));
  return {
    length,
    starts: permuted(images, byImage),
    images: permuted(starts, byImage),
    names: permuted(names, byImage),
  };
}

/** The 1-runs of two texts, with heads from one alphabet that has the symbols of both. */
export function codeTogether(one: CodedRuns, other: CodedRuns): { alphabet: Alphabet; texts: NamedRuns[] } {
  const bytesPerSymbol = Math.max(one.alphabet.bytesPerSymbol, other.alphabet.bytesPerSymbol);
  const symbols = symbolArray(one.alphabet.size + other.alphabet.size, bytesPerSymbol);
  for (let code = 0; code < one.alphabet.size; code++) symbols[code] = one.alphabet.symbolOf(code);
  for (let code = 0; code < other.alphabet.size; code++)
    symbols[one.alphabet.size + code] = other.alphabet.symbolOf(code);
  const alphabet = Alphabet.from(symbols);
  const texts = [one, other].map((coded) => {
    const heads = new Uint32Array(coded.alphabet.size + 1).map((_, head) =>
      head === SENTINEL_HEAD ? head : alphabet.codeOf(coded.alphabet.symbolOf(head - 1)) + 1,
    );
    return oneRuns(
      coded.alphabet.size === alphabet.size ? coded : { ...coded, heads: coded.heads.map((head) => heads[head]) },
    );
  });
  return { alphabet, texts };
}
