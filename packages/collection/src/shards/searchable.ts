import type { Collection } from '../collection.js';

/** What a `Collection` and `Shards` have in common: searching and reading back. */
export type Searchable = Pick<
  Collection,
  | 'documentCount'
  | 'length'
  | 'format'
  | 'holdsSequences'
  | 'name'
  | 'indexOf'
  | 'header'
  | 'lengthOf'
  | 'count'
  | 'countMany'
  | 'locate'
  | 'locateChunks'
  | 'locateLines'
  | 'documentsWith'
  | 'documentsWithAll'
  | 'maximalMatches'
  | 'matchingStatistics'
  | 'extract'
  | 'extractChunks'
  | 'context'
  | 'region'
>;
