/** @module @refrain/collection */

export { METHODS, type Method } from '@refrain/construction';
export {
  FORMATS,
  type Format,
  type Input,
  type Notice,
  type NoticeOptions,
  type Pattern,
  type PatternOptions,
  type Region,
  readBed,
  readPatterns,
} from '@refrain/formats';
export { PRESETS, type Preset } from '@refrain/r-index';
export { type BuilderOptions, CollectionBuilder } from './builder.js';
export { Collection } from './collection.js';
export type { Context } from './extract.js';
export { type FastaOptions, fastaChunks } from './fasta-chunks.js';
export type { HitLine, LineHit, LineOptions } from './lines/hit-lines.js';
export type { CollectionStats, LoadedCollection, Searchable } from './loaded-collection.js';
export { mergeCollections } from './merge.js';
export type { LoadOptions } from './parts.js';
export type { CollectionOptions, NamedText } from './parts-writer.js';
export type { DocumentCounts } from './search/documents.js';
export type { Hits } from './search/hits.js';
export type { CollectionMatch } from './search/match.js';
export type { MaximalMatchOptions, ReadMatches, ReadStatistics, StatisticsOptions } from './search/reads.js';
export type { HitOptions, SearchOptions } from './search/search.js';
export { maximalAmong } from './shards/combine.js';
export type { ShardOptions } from './shards/documents.js';
export { Shards } from './shards/shards.js';
export { placeShards, type ShardPlace, type ShardSummary, summarizeShard } from './shards/summary.js';
export type { Analysis } from './transforms/analysis.js';
