import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import type { SampledRuns } from '@refrain/rlbwt';
import { type Intervals, type RunSampler, steppingTable } from '@refrain/rlbwt/toolkit';

const LEAPS_PER_REPORT = 2 ** 20;

/**
 * Samples runs by n/τ leaps of LF^τ (Kempa §5.1). A leap that passes an end of a run starts at an end of a τ-run. Only
 * those at most 2r leaps, and those that pass a bookmark, are also taken step by step.
 */
export function sampleByLeaps(
  sampler: RunSampler,
  tauRuns: Intervals,
  tau: number,
  control: BuildControl,
): SampledRuns {
  const table = steppingTable(tauRuns);
  const textLength = tauRuns.length - 1;
  const { bookmarkSpacing } = sampler.samples;
  // The leaps start from multiples of τ, which is where the bookmarks are if τ divides their spacing.
  const first = textLength - (textLength % tau);
  const row = sampler.walk(0, textLength, textLength - first);
  let bookmark = first - (first % bookmarkSpacing);
  const cursor = table.cursor(row);
  for (let position = first; position >= 0; ) {
    report(control, 'sampling runs', textLength - position, textLength);
    for (let leaps = 0; leaps < LEAPS_PER_REPORT && position >= 0; leaps++, position -= tau) {
      let steps = 0;
      for (; bookmark > position - tau; bookmark -= bookmarkSpacing) steps = position - bookmark + 1;
      const at = cursor.position;
      if (at === table.startOf(cursor.row) || at === table.startOf(cursor.row + 1) - 1) steps = tau;
      if (steps > 0) sampler.walk(at, position, steps);
      cursor.step();
    }
  }
  return sampler.samples;
}
