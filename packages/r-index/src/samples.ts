import { type BwtRuns, type SampledRuns, type SampleOptions, sampleRuns } from '@refrain/rlbwt';
import { checkedSamples } from '@refrain/rlbwt/toolkit';

/** The runs of a BWT of `rows` rows with their own samples, checked, or with new ones if those will not do. */
export function samplesOf(runs: BwtRuns | SampledRuns, rows: number, options: SampleOptions): SampledRuns {
  const { bookmarkSpacing } = options;
  const usable = 'bookmarkRows' in runs && (bookmarkSpacing ?? runs.bookmarkSpacing) === runs.bookmarkSpacing;
  return usable ? checkedSamples(runs, rows, options) : sampleRuns(runs, options);
}
