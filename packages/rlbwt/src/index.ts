/** @module @refrain/rlbwt */

export type { BwtMatch, BwtRuns, LongestMatch, SymbolTally, Toehold } from '@refrain/core';
export { BlockBwt } from './block-bwt.js';
export type { RunChunk } from './blocks/reader.js';
export type { BwtBuilder } from './blocks/writer.js';
export { type InvertOptions, invertRuns } from './invert.js';
export { type MoveCursor, type MoveOptions, MoveTable, type WalkStart } from './move/move-table.js';
export { type BwtCursor, MoveBwt } from './move-bwt.js';
export { type RawBwtOptions, RawBwtReader, rawBwtChunks } from './raw-bwt.js';
export { Rlbwt } from './rlbwt.js';
export type { PartTypes, RlbwtOptions } from './rlbwt-parts.js';
export { rowsOf, runsOf } from './runs.js';
export { bookmarkSpacingFor, type SampledRuns, type SampleOptions, sampleRuns } from './samples.js';
export type { Foothold, SearchableBwt } from './searchable-bwt.js';
export { type SuffixRankOptions, type SuffixRanks, suffixRanks } from './tau/suffix-ranks.js';
export { type TauRuns, tauRuns } from './tau/tau-runs.js';
