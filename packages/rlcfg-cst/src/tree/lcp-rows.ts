import { RunLengthPlcp } from '@refrain/construction';
import type { BuildControl } from '@refrain/core';
import { integerArray, report } from '@refrain/core/toolkit';
import { MoveTable, type SampledRuns } from '@refrain/rlbwt';
import { phiIntervals } from '@refrain/rlbwt/internal';
import { Differences } from '../differential/differences.js';
import { Builder, VALUES_PER_REPORT } from '../grammar/builder.js';

const BATCH = 2 ** 10;

/** The LCP array of the n + 1 rows, streamed from the runs into its grammar: O(n) time, and O(r) words beside it. */
export function lcpOfRuns(samples: SampledRuns, control: BuildControl): Differences {
  const plcp = RunLengthPlcp.fromRuns(samples, control);
  const { length } = plcp;
  const { starts, images } = phiIntervals(samples, length + 1, 1);
  const phi = MoveTable.from(length + 1, starts, images);
  // All the suffixes that one row of the table leads to end their common prefixes at one position (GNP Lemma 5).
  const prefixEnds = integerArray(phi.rows, length).map((_, row) => {
    const position = phi.cursor(phi.startOf(row), row).step();
    return position < length ? position + plcp.get(position) : length;
  });
  const builder = new Builder('differences', (grammar) => new Differences(grammar)).append(0);
  const cursor = phi.cursor(length);
  // Each step waits for the load before it, so a batch of them is kept apart from the hashing.
  const batch = new Float64Array(Math.min(length, BATCH));
  for (let done = 0; done < length; done += batch.length) {
    if (done % VALUES_PER_REPORT === 0) report(control, 'recompressing LCP', done, length);
    const count = Math.min(batch.length, length - done);
    for (let i = 0; i < count; i++) batch[i] = prefixEnds[cursor.row] - cursor.step();
    for (let i = 0; i < count; i++) builder.append(batch[i]);
  }
  return builder.finish();
}
