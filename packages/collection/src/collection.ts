import type { BuildControl, RecordReader, Stored } from '@refrain/core';
import { checkChoice, describeValue } from '@refrain/core/toolkit';
import { FORMATS, type Format } from '@refrain/formats';
import { RIndex } from '@refrain/r-index';
import { LoadedCollection } from './loaded-collection.js';
import { type LoadOptions, type Parts, partsFromRecord, readCollection } from './parts.js';
import { type CollectionOptions, type NamedText, PartsWriter } from './parts-writer.js';
import { verifyParts } from './verify.js';

/**
 * Named documents in one r-index, which finds every occurrence of a pattern and gives the documents back.
 *
 * Documents are numbered from 0 in the order in which they came, up to 2^30 of them. They are bytes, and a match
 * never crosses two. Sequences are searched without regard to letter case, but keep it. The space is that of the
 * index, O(r) words, and a few bytes for each document and each change of case.
 *
 * @example
 * const genomes = Collection.from([{ name: 'a', text: 'GATTACA' }, { name: 'b', text: 'tgtaa' }], { format: 'fasta' });
 * const hits = genomes.locate('TTACA', { bothStrands: true });
 * genomes.name(hits.documents[1]); // 'b'
 * hits.strands[1]; // -1
 */
export class Collection extends LoadedCollection {
  private constructor(private readonly builtParts: Parts<RIndex>) {
    super(builtParts);
  }

  /**
   * Indexes documents as they are, with nothing parsed. The format is `text` by default; `fasta` makes them sequences.
   * A repeated name becomes `name~2`, `name~3`, …, with a `RENAMED` notice.
   * @throws TypeError or RangeError if a document or an option is malformed.
   */
  static from(
    documents: Iterable<NamedText>,
    options: CollectionOptions & { readonly format?: Format } = {},
  ): Collection {
    const { format = 'text' } = options;
    checkChoice('format', format, FORMATS);
    const writer = new PartsWriter(format, options);
    for (const document of documents) writer.add(document);
    return new Collection(writer.finish());
  }

  /** @internal For building, adding and merging. */
  static fromParts(parts: Parts<RIndex>): Collection {
    return new Collection(parts);
  }

  /**
   * @internal For shards, adding and merging.
   * @throws TypeError, which calls it `name`, unless `collection` is of this class.
   */
  static partsOf(name: string, collection: Collection): Parts<RIndex> {
    if (collection instanceof Collection) return collection.builtParts;
    throw new TypeError(
      `${name} must be a Collection of the main entry, @refrain/collection, but is ${describeValue(collection)}`,
    );
  }

  /**
   * Checks the whole structure, beyond the checksum that loading has checked: the index, where the documents end,
   * their names and their case. It takes time linear in the length.
   * @throws FormatError (`DAMAGED`).
   */
  verify(control: BuildControl = {}): void {
    verifyParts(this.builtParts, control);
  }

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
