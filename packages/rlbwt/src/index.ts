/** @module @refrain/rlbwt */

export type { PartTypes, RlbwtOptions } from './build-run-ranks.js';
export { type InvertOptions, invertRuns } from './invert.js';
export type { MoveOptions } from './move/build-rows.js';
export type { MoveCursor } from './move/cursor.js';
export { MoveTable } from './move/move-table.js';
export { MoveBwt } from './move-bwt.js';
export { type RawBwtOptions, RawBwtReader, rawBwtChunks } from './raw-bwt.js';
export { Rlbwt } from './rlbwt.js';
export { type BwtRuns, runsOf } from './runs.js';
export { bookmarkSpacingFor, type SampledRuns, type SampleOptions, sampleRuns } from './samples.js';
export type { BwtMatch, Foothold, LongestMatch, SearchableBwt, Toehold } from './searchable-bwt.js';
export type { SymbolTally } from './symbol-tally.js';
export { type SuffixRankOptions, type SuffixRanks, suffixRanks } from './tau/suffix-ranks.js';
export { type TauRuns, tauRuns } from './tau/tau-runs.js';
