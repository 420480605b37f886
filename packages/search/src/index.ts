/** @module @refrain/search */

export { type ApproximateMatch, type ApproximateOptions, searchApproximately } from './approximate.js';
export {
  type AnyRows,
  type ChunkOptions,
  createMatch,
  locateRowChunks,
  locateRows,
  type Match,
  type MatchParts,
  type MatchRows,
  type Reached,
  type RowSearch,
  type SearchIndex,
} from './match.js';
export {
  type MatchingStatistics,
  type MaximalMatches,
  type MaximalMatchOptions,
  matchingStatistics,
  maximalMatches,
} from './maximal-matches.js';
export { SearchableIndex } from './searchable-index.js';
