// The unchecked parts that other @refrain packages build on. They pin this package's exact version, and none of this is
// public API.
export { type CodedRuns, codeRuns, notABwt, permuted, SENTINEL_HEAD } from '../coded-runs.js';
export { buildRows, intervalsOfRows } from '../move/build-rows.js';
export { RowCursor } from '../move/cursor.js';
export { endOf, type Intervals } from '../move/intervals.js';
export { MoveMatch } from '../move-match.js';
export { type Direction, phiIntervals } from '../phi.js';
export { PhraseSearch } from '../phrase-search.js';
export { buildPhrases, type Phrases, readPhrases } from '../phrases.js';
export { PsiTable } from '../psi-table.js';
export { rowsOf } from '../runs.js';
export { RunSampler } from '../samples.js';
export { compose } from '../tau/compose.js';
export { codeTogether, inverseOf, type NamedRuns, namedRuns, oneRuns } from '../tau/named-runs.js';
export { BackwardSearch, Stepper } from '../tau/steps.js';
export { rankEachOther, type SuffixRanks } from '../tau/suffix-ranks.js';
export { raise } from '../tau/tau-runs.js';
export { checkedSamples } from './checked-samples.js';
