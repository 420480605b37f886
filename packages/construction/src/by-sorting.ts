import type { Symbols } from '@refrain/core';
import { checkAllocation, report, withinMemory } from '@refrain/core/toolkit';
import { bookmarkSpacingFor, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { sortRows } from '@refrain/suffix-array';
import { COLLECTING, RunCollector, SENTINEL } from './run-collector.js';

const BATCH_ROWS = 2 ** 16;

/** Adds the rows whose suffixes start at `positions`. `before` is scratch space. */
function collect(text: Symbols, positions: Uint32Array, before: Uint32Array, runs: RunCollector): void {
  // These reads miss the cache. In a loop of their own, with no branch on their results, many are under way at once.
  for (let i = 0; i < positions.length; i++) before[i] = positions[i] > 0 ? text[positions[i] - 1] : 0;
  for (let first = 0, end = 1; first < positions.length; first = end++) {
    const isSentinel = positions[first] === 0;
    if (!isSentinel) while (end < positions.length && before[end] === before[first] && positions[end] > 0) end++;
    runs.add(isSentinel ? SENTINEL : before[first], end - first, positions[first], positions[end - 1]);
  }
}

function bookmarkRows(sa: Uint32Array, spacing: number): Uint32Array {
  const count = Math.floor((sa.length - 1) / spacing) + 1;
  checkAllocation(count, sa.BYTES_PER_ELEMENT);
  const rows = new Uint32Array(count);
  for (let row = 0; row < sa.length; row++) if (sa[row] % spacing === 0) rows[sa[row] / spacing] = row;
  return rows;
}

/** The least memory that `runsBySorting` takes beside the text, before it has collected any run. */
export function bytesForSorting(textLength: number): number {
  return Uint32Array.BYTES_PER_ELEMENT * textLength;
}

/** The sampled runs of `text` from its whole suffix array: O(n) time, and about 5 bytes a symbol beside the text. */
export function runsBySorting(text: Symbols, options: SampleOptions): SampledRuns {
  const sa = sortRows(text, options).rows;
  return withinMemory(options, { task: COLLECTING }, () => {
    const runs = new RunCollector(text.length, text.BYTES_PER_ELEMENT, sa.length);
    const scratch = new Uint32Array(Math.min(BATCH_ROWS, sa.length));
    for (let row = 0; row < sa.length; row += BATCH_ROWS) {
      report(options, COLLECTING, row, sa.length);
      collect(text, sa.subarray(row, row + BATCH_ROWS), scratch, runs);
    }
    const bookmarkSpacing = bookmarkSpacingFor(text.length, runs.count, options);
    return { ...runs.finish(), bookmarkSpacing, bookmarkRows: bookmarkRows(sa, bookmarkSpacing) };
  });
}
