/** @module @refrain/r-index */

export type {
  ApproximateMatch,
  ApproximateOptions,
  ChunkOptions,
  Match,
  MatchingStatistics,
  MaximalMatches,
} from '@refrain/search';
export { PRESET_PARTS, type PresetParts, type RIndexOptions } from './build-parts.js';
export { RIndexBuilder } from './builder.js';
export { ChunkedIndex, type ChunkedOptions } from './chunked/chunked-index.js';
export type { PackedPattern } from './chunked/packing.js';
export { CountIndex, type CountIndexOptions } from './count-index.js';
export type { LoadedIndex } from './loaded-index.js';
export { type NeighbourOptions, SuffixNeighbours } from './neighbours/suffix-neighbours.js';
export {
  type BwtType,
  type IndexParts,
  type IndexPartTypes,
  type LoadOptions,
  type PartName,
  type PartOptions,
  type PartType,
  PRESETS,
  type Preset,
} from './parts.js';
export { BookmarkedText, type DecompressOptions } from './prefix/bookmarked-text.js';
export { PrefixIndex } from './prefix/prefix-index.js';
export { RIndex } from './r-index.js';
export { RunLengthFmIndex, type RunLengthFmOptions } from './run-length-fm-index.js';
