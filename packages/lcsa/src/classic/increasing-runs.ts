import { EliasFano } from '@refrain/bitvectors';
import { checkLimit } from '@refrain/core/toolkit';

/**
 * Values below `bound` that form few increasing runs, as one increasing sequence: the j-th run has j·bound added.
 * Value i is `get(i) % bound`. The runs are found in the values, so no table of contexts is needed (GNF Appendix C),
 * and the remainder makes the paper's bitmap of their starts needless too.
 */
export function joinRuns(values: Uint32Array, bound: number): EliasFano {
  const joined = new Float64Array(values.length);
  let base = 0;
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && values[i] < values[i - 1]) base += bound;
    joined[i] = base + values[i];
  }
  checkLimit('the number of runs of Ψ times its length', base + bound, Number.MAX_SAFE_INTEGER);
  return EliasFano.from(joined);
}
