/**
 * Opens and queries a saved `RIndex` of any preset, without the code that builds one.
 *
 * @module @refrain/r-index/load
 */

export type {
  ApproximateMatch,
  ApproximateOptions,
  ChunkOptions,
  Match,
  MatchingStatistics,
  MaximalMatches,
} from '@refrain/search';
export { LoadedIndex as RIndex } from '../loaded-index.js';
export { type IndexParts, type IndexPartTypes, type LoadOptions, PRESETS, type Preset } from '../parts.js';
