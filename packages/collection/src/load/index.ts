/**
 * Opens and queries a saved `Collection` of any preset, without the code that builds one.
 *
 * @module @refrain/collection/load
 */

export type { Format, Notice, NoticeOptions, Region } from '@refrain/formats';
export type { Preset } from '@refrain/r-index';
export type { Context } from '../extract.js';
export type { HitLine, LineHit, LineOptions } from '../lines/hit-lines.js';
export type { CollectionStats, Searchable } from '../loaded-collection.js';
export type { LoadOptions } from '../parts.js';
export type { DocumentCounts } from '../search/documents.js';
export type { Hits } from '../search/hits.js';
export type { CollectionMatch } from '../search/match.js';
export type { MaximalMatchOptions, ReadMatches, ReadStatistics, StatisticsOptions } from '../search/reads.js';
export type { HitOptions, SearchOptions } from '../search/search.js';
export { Collection } from './collection.js';
