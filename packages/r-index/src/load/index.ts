/**
 * Opens and queries a saved `RIndex` of any preset, without the code that builds one.
 *
 * @module @refrain/r-index/load
 */

import type { RecordReader, Stored } from '@refrain/core';
import { LoadedIndex } from '../loaded-index.js';
import { type LoadOptions, loadParts, readIndexRecord } from '../parts.js';

export type {
  ApproximateMatch,
  ApproximateOptions,
  ChunkOptions,
  Match,
  MatchingStatistics,
  MaximalMatches,
} from '@refrain/search';
export { type IndexPartTypes, type LoadOptions, PRESETS, type Preset } from '../parts.js';

/** An index that can be opened, queried and saved, but not built or verified. */
export class RIndex extends LoadedIndex {
  /** This entry's BWTs have no `verify`, so `fromParts` refuses them. For a full index, open the bytes with the main entry. */
  declare readonly parts: never;

  static override fromRecord(record: RecordReader, options: LoadOptions = {}): RIndex {
    return new RIndex(loadParts(record, options));
  }

  /** @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release. */
  static override fromBytes(bytes: Stored, options: LoadOptions = {}): RIndex {
    return RIndex.fromRecord(readIndexRecord(bytes, options), options);
  }
}
