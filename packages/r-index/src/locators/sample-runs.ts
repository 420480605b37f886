// Finds the samples of the preset `small` from those of the runs. It needs no walk through the text, since each marked
// window starts a little before the sample of a run.
import type { IndexBwt, Integers } from '@refrain/core';
import { integerArray, permuted, sortedOrder } from '@refrain/core/toolkit';
import type { SampledRuns } from '@refrain/rlbwt';
import { type MixedSamples, stepAll } from './mixed-locator.js';
import { List, MIN_KEPT_WINDOWS, packSamples } from './pack-samples.js';

/** So many walks go side by side. */
const BATCH_WALKS = 64;

/** Takes `steps[i]` steps of LF from each of `rows`, which it changes. */
function walkAll(bwt: IndexBwt, rows: Integers, steps: ArrayLike<number>): void {
  const batch = new Float64Array(BATCH_WALKS);
  for (let first = 0; first < rows.length; first += BATCH_WALKS) {
    let walks = Array.from({ length: Math.min(BATCH_WALKS, rows.length - first) }, (_, i) => first + i);
    for (let step = 0; walks.length > 0; step++) {
      walks = walks.filter((walk) => steps[walk] > step);
      for (let i = 0; i < walks.length; i++) batch[i] = rows[walks[i]];
      stepAll(bwt, batch.subarray(0, walks.length));
      for (let i = 0; i < walks.length; i++) rows[walks[i]] = batch[i];
    }
  }
}

/**
 * The samples in the runs' first rows, with those rows and the cells above them. Only the first and the last in each window
 * matter, so where there are more runs than windows, the others are left out and need no sorting.
 */
function outerSamples({ lengths, firstPositions, lastPositions }: SampledRuns, length: number, subsampling: number) {
  const windows = length / subsampling < lengths.length ? Math.ceil(length / subsampling) : 0;
  // For each window, its first sample and its last.
  const outer = integerArray(2 * windows, length).map((_, i) => (i % 2 === 0 ? length : 0));
  const windowOf = (run: number) => 2 * Math.floor(firstPositions[run] / subsampling);
  for (let run = 0; run < lengths.length && windows > 0; run++) {
    outer[windowOf(run)] = Math.min(outer[windowOf(run)], firstPositions[run]);
    outer[windowOf(run) + 1] = Math.max(outer[windowOf(run) + 1], firstPositions[run]);
  }
  const [positions, firstRows, cellsAbove] = Array.from({ length: 3 }, () => new List(length));
  for (let run = 0, row = 0; run < lengths.length; row += lengths[run++]) {
    const position = firstPositions[run];
    if (windows > 0 && position !== outer[windowOf(run)] && position !== outer[windowOf(run) + 1]) continue;
    positions.push(position);
    firstRows.push(row);
    cellsAbove.push(lastPositions[Math.max(0, run - 1)]);
  }
  return { positions: positions.view(), firstRows: firstRows.view(), cellsAbove: cellsAbove.view() };
}

/** The same samples as `sampleText` gives, in O(r) time and a few windows of LF for each mark. */
export function sampleRunEnds(bwt: IndexBwt, runs: SampledRuns, subsampling: number): MixedSamples {
  const { length } = bwt;
  const [rows, windows, steps, starts, ends, images] = Array.from({ length: 6 }, () => new List(length));
  const { positions, firstRows, cellsAbove } = outerSamples(runs, length, subsampling);
  const inText = sortedOrder(positions, length);
  for (let i = 0, window = 0, previous = 0; i < inText.length; i++) {
    const position = positions[inText[i]];
    if (position - previous >= MIN_KEPT_WINDOWS * subsampling) {
      // An image starts in the row below the start of its interval.
      const start = cellsAbove[inText[i - 1]];
      starts.push(start);
      ends.push(start + position - previous);
      images.push(previous);
      window = Math.floor(position / subsampling);
    }
    for (; window * subsampling <= position; window++) {
      rows.push(firstRows[inText[i]]);
      windows.push(window);
      steps.push(position - window * subsampling);
    }
    previous = position;
  }
  walkAll(bwt, rows.view(), steps.view());
  const order = sortedOrder(starts.view(), length);
  const [sortedStarts, sortedEnds, sortedImages] = [starts, ends, images].map((list) => permuted(list.view(), order));
  const intervals = { starts: sortedStarts, ends: sortedEnds, images: sortedImages };
  return packSamples(length, subsampling, { rows: rows.view(), windows: windows.view() }, intervals);
}
