import { type PlcpStretches, plcpStretches } from '../plcp/irreducible.js';
import type { AnalysisOptions, RlbwtSource } from '../transform/transform.js';

/** The suffix at i brings n − i − PLCP[i] new substrings, which is the same all along a stretch. */
export function countSubstrings({ length, starts, ends }: PlcpStretches): bigint {
  let large = 0n;
  let small = 0;
  for (let k = 0; k < starts.length; k++) {
    const suffixes = (k + 1 < starts.length ? starts[k + 1] : length) - starts[k];
    const sum = small + suffixes * (length - ends[k]);
    if (sum <= Number.MAX_SAFE_INTEGER) small = sum;
    else large += BigInt(suffixes) * BigInt(length - ends[k]);
  }
  return large + BigInt(small);
}

/**
 * How many different substrings the text of a run-length BWT has, the empty one left out. It takes the time and space
 * of `RunLengthPlcp.fromRuns` (Kempa §9.1).
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * distinctSubstrings(buildRlbwt('banana')); // 15n
 */
export function distinctSubstrings(rlbwt: RlbwtSource, options: AnalysisOptions = {}): bigint {
  return countSubstrings(plcpStretches(rlbwt, options));
}
