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
      stepAll(bwt, batch, walks.length);
      for (let i = 0; i < walks.length; i++) rows[walks[i]] = batch[i];
    }
  }
}

/** The same samples as `sampleText` gives, in O(r) time and a few windows of LF for each mark. */
export function sampleRunEnds(bwt: IndexBwt, runs: SampledRuns, subsampling: number): MixedSamples {
  const { length } = bwt;
  const { lengths, firstPositions, lastPositions } = runs;
  const firstRows = integerArray(lengths.length, length);
  for (let run = 1; run < lengths.length; run++) firstRows[run] = firstRows[run - 1] + lengths[run - 1];
  const [rows, windows, steps, starts, ends, images] = Array.from({ length: 6 }, () => new List(length));
  const inText = sortedOrder(firstPositions, length);
  for (let i = 0, window = 0, previous = 0; i < inText.length; i++) {
    const position = firstPositions[inText[i]];
    if (position - previous >= MIN_KEPT_WINDOWS * subsampling) {
      // An image starts in the row below the start of its interval.
      const start = lastPositions[inText[i - 1] - 1];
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
