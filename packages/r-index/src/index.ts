/** @module @refrain/r-index */

export type { ChunkOptions } from './base/occurrences.js';
export { RIndexBuilder } from './builder.js';
export { ChunkedIndex, type ChunkedOptions } from './chunked/chunked-index.js';
export type { PackedPattern } from './chunked/packing.js';
export { CountIndex, type CountIndexOptions } from './count-index.js';
export type { Match } from './match.js';
export { type NeighbourOptions, SuffixNeighbours } from './neighbours/suffix-neighbours.js';
export type { RIndexOptions } from './options.js';
export { BookmarkedText, type DecompressOptions } from './prefix/bookmarked-text.js';
export { PrefixIndex } from './prefix/prefix-index.js';
export { type LoadOptions, PRESETS, type Preset } from './presets.js';
export { RIndex } from './r-index.js';
export type { ApproximateMatch, ApproximateOptions } from './reads/approximate.js';
export type { MatchingStatistics, MaximalMatches } from './reads/results.js';
export { RunLengthFmIndex, type RunLengthFmOptions } from './run-length-fm-index.js';
