import { type BuildControl, InputError } from '@refrain/core';
import { damaged, integerArray, report } from '@refrain/core/toolkit';
import { type SampledRuns, type SearchableBwt, sampleRuns } from '@refrain/rlbwt';
import type { Bookmarks } from './base/bookmarks.js';
import type { Locator } from './locators/locator.js';

const CHUNK_ROWS = 2 ** 16;

function checkToeholds(locator: Locator, { firstPositions, lengths }: SampledRuns): void {
  const cell = new Float64Array(1);
  for (let run = 0, row = 0; run < firstPositions.length; row += lengths[run++]) {
    locator.open({ row, run, steps: 0 }).fill(cell);
    if (cell[0] !== firstPositions[run]) throw damaged(`run ${run} has the wrong sample`);
  }
}

/** Reads the whole suffix array, and compares the last cell of every run. */
function checkSuffixArray(locator: Locator, samples: SampledRuns, rows: number, control: BuildControl): void {
  const reader = locator.open({ row: 0, run: 0, steps: 0 });
  const cells = integerArray(Math.min(CHUNK_ROWS, rows), rows);
  let run = 0;
  let lastRow = samples.lengths[0] - 1;
  for (let row = 0; row < rows; row += cells.length) {
    report(control, 'checking positions', row, rows);
    reader.fill(cells.subarray(0, rows - row));
    for (; lastRow < Math.min(row + cells.length, rows); lastRow += samples.lengths[++run] ?? 1) {
      if (cells[lastRow - row] !== samples.lastPositions[run]) throw damaged(`row ${lastRow} has the wrong position`);
    }
  }
}

/** Samples the BWT anew, which also proves that it is one, and holds every other part against the result. */
export function verifyParts(bwt: SearchableBwt, locator: Locator, bookmarks: Bookmarks, control: BuildControl): void {
  try {
    bwt.verify();
    const samples = sampleRuns(bwt.toRuns(), { ...control, bookmarkSpacing: bookmarks.spacing });
    if (samples.bookmarkRows.some((row, k) => row !== bookmarks.rows.get(k))) throw damaged('a bookmark is wrong');
    checkToeholds(locator, samples);
    checkSuffixArray(locator, samples, bwt.length, control);
  } catch (error) {
    // Parts that contradict each other trip each other's argument checks.
    const tripped = error instanceof RangeError || error instanceof TypeError || error instanceof InputError;
    throw tripped && error !== control.signal?.reason ? damaged(error.message, { cause: error }) : error;
  }
}
