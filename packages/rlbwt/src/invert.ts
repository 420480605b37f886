import type { Symbols } from '@refrain/core';
import { checkInteger, symbolArray } from '@refrain/core/internal';
import { type CodedRuns, codeRuns, notABwt, permuted } from './coded-runs.js';
import { buildRows, intervalsOfRows } from './move/build-rows.js';
import type { BwtRuns } from './runs.js';

export interface InvertOptions {
  /** The most symbols in one chunk: 65,536 by default. */
  readonly chunkSize?: number;
}

function* walkPsi({ length, starts, images, heads, byImage, alphabet }: CodedRuns, chunkSize: number) {
  const inverse = { length, starts: permuted(images, byImage), images: permuted(starts, byImage) };
  const psi = buildRows(inverse, {});
  // Every row's suffix begins with the symbol of the run that LF brought there. Row 0 is alone in phrase 0.
  const firstSymbols = intervalsOfRows(psi, inverse).map((interval) =>
    interval === 0 ? 0 : alphabet.symbolOf(heads[byImage[interval]] - 1),
  );
  let phrase = 0;
  let low = 0;
  for (let done = 0; done < length - 1; done += chunkSize) {
    const chunk = symbolArray(Math.min(chunkSize, length - 1 - done), alphabet.bytesPerSymbol);
    for (let i = 0; i < chunk.length; i++) {
      const target = psi.target(phrase);
      low = (low + psi.shift(phrase, target)) | 0;
      phrase = psi.settle(target, low);
      if (phrase === 0) throw notABwt();
      chunk[i] = firstSymbols[phrase];
    }
    yield chunk;
  }
}

/**
 * The text of a run-length BWT from left to right, in O(n + r log r) time and O(r) words beside one chunk (NT §5.2).
 *
 * @throws InputError (`NOT_A_BWT`) while iterating, if no text has this transform.
 * @example
 * for (const chunk of invertRuns(runs)) output.write(chunk);
 */
export function invertRuns(runs: BwtRuns, { chunkSize = 2 ** 16 }: InvertOptions = {}): IterableIterator<Symbols> {
  checkInteger('chunkSize', chunkSize, 1);
  return walkPsi(codeRuns(runs), chunkSize);
}
