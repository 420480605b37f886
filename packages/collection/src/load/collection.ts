import type { RecordReader, Stored } from '@refrain/core';
import { RIndex } from '@refrain/r-index/load';
import { LoadedCollection } from '../loaded-collection.js';
import { type LoadOptions, partsFromRecord, readCollection } from '../parts.js';

/** A collection that can be opened, queried and saved, but not built, grown, verified or made a shard. */
export class Collection extends LoadedCollection {
  /** As `fromBytes`, for a record inside another structure. */
  static fromRecord(record: RecordReader, options?: LoadOptions): Collection;
  static fromRecord(record: RecordReader): Collection;
  static fromRecord(record: RecordReader, options?: LoadOptions): Collection {
    return new Collection(partsFromRecord(record, RIndex, options));
  }

  /**
   * @throws FormatError if the bytes are foreign, cut short, damaged, of another kind or from a newer release, or
   * (`WRONG_KIND`) hold a part whose class is not among the option `parts`.
   */
  static fromBytes(bytes: Stored, options?: LoadOptions): Collection;
  /** This form lets it be the callback of `map`, whose second argument is ignored. */
  static fromBytes(bytes: Stored): Collection;
  static fromBytes(bytes: Stored, options?: LoadOptions): Collection {
    return Collection.fromRecord(readCollection(bytes, options), options);
  }
}
