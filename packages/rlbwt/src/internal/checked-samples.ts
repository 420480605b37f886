import type { BuildControl } from '@refrain/core';
import { checkInteger, checkIntegers } from '@refrain/core/toolkit';
import type { BwtRuns } from '../runs.js';
import { type SampledRuns, sampleRuns } from '../samples.js';

/**
 * The runs of a BWT of `rows` rows with their samples: those that they came with, or else new ones.
 * @throws RangeError or TypeError if given samples are out of range, or too many or too few.
 */
export function checkedSamples(runs: BwtRuns | SampledRuns, rows: number, control: BuildControl): SampledRuns {
  if (!('firstPositions' in runs)) return sampleRuns(runs, control);
  checkInteger('bookmarkSpacing', runs.bookmarkSpacing, 1);
  for (const name of ['firstPositions', 'lastPositions', 'bookmarkRows'] as const) {
    const count = name === 'bookmarkRows' ? Math.ceil(rows / runs.bookmarkSpacing) : runs.lengths.length;
    checkIntegers(name, runs[name], rows);
    checkInteger(`${name}.length`, runs[name].length, count, count);
  }
  return runs;
}
