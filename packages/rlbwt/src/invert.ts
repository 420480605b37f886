import type { BwtRuns, Symbols } from '@refrain/core';
import { checkInteger } from '@refrain/core/toolkit';
import { codeRuns } from './coded-runs.js';
import { PsiTable } from './psi-table.js';

export interface InvertOptions {
  /** The most symbols in one chunk: 65,536 by default. */
  readonly chunkSize?: number;
}

/**
 * The text of a run-length BWT from left to right, in O(n + r log r) time and O(r) words beside one chunk (NT §5.2).
 *
 * @throws InputError (`NOT_A_BWT`) while iterating, if no text has this transform.
 * @example
 * for (const chunk of invertRuns(buildRuns('banana'))) chunk; // the bytes of 'banana'
 */
export function invertRuns(runs: BwtRuns, { chunkSize = 2 ** 16 }: InvertOptions = {}): IterableIterator<Symbols> {
  checkInteger('chunkSize', chunkSize, 1);
  const psi = PsiTable.from(codeRuns(runs));
  return psi.readChunks(psi.start(), psi.table.length - 1, chunkSize);
}
