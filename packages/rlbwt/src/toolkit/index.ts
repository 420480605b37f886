/**
 * Runs as permutations of intervals, for authors of algorithms that work on a BWT without its text (Kempa §3). These
 * functions trust their arguments; `codeRuns` and `checkedSamples` are the ones that check.
 *
 * @module @refrain/rlbwt/toolkit
 */

export { type CodedRuns, codeRuns, notABwt, SENTINEL_HEAD } from '../coded-runs.js';
export { endOf, type Intervals } from '../move/intervals.js';
export { steppingTable } from '../move/move-table.js';
export { type Direction, type PhiIntervals, phiIntervals } from '../phi.js';
export { PsiTable } from '../psi-table.js';
export { checkedSamples, RunSampler } from '../samples.js';
export { composeRuns } from '../tau/compose.js';
export { codeTogether, type InverseRuns, inverseOf, type NamedRuns, namedRuns, oneRuns } from '../tau/named-runs.js';
export { IntervalStepper, NameSearch } from '../tau/steps.js';
export { rankEachOther } from '../tau/suffix-ranks.js';
export { raiseRuns } from '../tau/tau-runs.js';
