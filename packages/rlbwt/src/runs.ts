import type { Bwt, BwtRuns } from '@refrain/core';
import { checkInteger, integerArray, symbolArray, toSymbols } from '@refrain/core/toolkit';

/** The number of rows: one more than the length of the text. */
export function rowsOf({ lengths }: BwtRuns): number {
  let rows = 0;
  for (let run = 0; run < lengths.length; run++) rows += lengths[run];
  return rows;
}

/**
 * The runs of a plain BWT.
 * @example
 * runsOf(bwt('banana')).lengths; // Uint32Array [1, 2, 1, 1, 2], for a nn b $ aa
 */
export function runsOf({ symbols: plain, sentinelRow }: Bwt): BwtRuns {
  const last = toSymbols('symbols', plain);
  checkInteger('sentinelRow', sentinelRow, 0, last.length);
  const startsRun = (i: number) => i === 0 || i === sentinelRow || last[i] !== last[i - 1];
  let count = 1;
  for (let i = 0; i < last.length; i++) if (startsRun(i)) count++;

  const symbols = symbolArray(count, last.BYTES_PER_ELEMENT);
  const lengths = integerArray(count, last.length);
  let sentinelRun = count - 1;
  for (let i = 0, run = -1; i < last.length; i++) {
    if (i === sentinelRow) sentinelRun = ++run;
    if (startsRun(i)) symbols[++run] = last[i];
    lengths[run]++;
  }
  lengths[sentinelRun] = 1;
  return { symbols, lengths, sentinelRun };
}
