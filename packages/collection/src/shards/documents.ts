import { InputError } from '@refrain/core';
import { checkArray, checkIndex, checkLimit, checkString, firstWhere } from '@refrain/core/toolkit';
import { type Format, isSequenceFormat, type NoticeOptions, parseRegion, type Region } from '@refrain/formats';
import { Collection } from '../collection.js';
import type { Context } from '../extract.js';
import { formatOfAll } from '../formats.js';
import { LoadedCollection } from '../loaded-collection.js';
import { type Catalog, MAX_DOCUMENTS } from '../names/catalog.js';
import { lettersOf } from '../search/search.js';
import { catalogOf, checkSummary, namesIn, ownNames, type ShardPlace, sumOfLetters } from './summary.js';

export interface ShardOptions {
  /** What messages call the shards, such as their paths. */
  readonly labels?: readonly string[];
  /** For one shard alone, its place from `placeShards`. It then gives its own share of the whole set's answers. */
  readonly place?: ShardPlace;
}

/** A shard, and the number that its first document has in the set. */
export interface Member {
  readonly shard: LoadedCollection;
  readonly first: number;
}

/** The documents of a set of shards, numbered and named as one build of them all would. See `Collection` for each member. */
export class ShardedDocuments {
  readonly documentCount: number = 0;
  readonly length: number = 0;
  readonly format: Format;
  readonly holdsSequences: boolean;
  /** @internal */
  protected readonly members: Member[] = [];
  private readonly names: Iterable<Uint8Array>;
  /** Made when a name is first needed, as it takes time for each document. */
  private catalog: Catalog | undefined;

  protected constructor(shards: readonly Collection[], { labels, place }: ShardOptions) {
    checkArray('shards', shards);
    const all = Array.from(shards, (shard) => Collection.partsOf('a shard', shard));
    this.format = formatOfAll(shards, labels);
    if (place !== undefined) {
      checkPlace(place, shards, labels?.[0] ?? 'the shard');
      this.format = place.format;
    }
    this.holdsSequences = isSequenceFormat(this.format);
    this.names = place ? namesIn([place]) : ownNames(all.map(({ catalog }) => catalog));
    // Whether there is a minus strand, and of which molecule, is decided by all of the letters.
    let letters = place?.letters;
    const countLetters = () => {
      letters ??= sumOfLetters(all.map(lettersOf));
      return letters;
    };
    for (const parts of all) {
      const shard = LoadedCollection.asShard({ ...parts, format: this.format }, countLetters);
      this.members.push({ shard, first: this.documentCount });
      this.documentCount += shard.documentCount;
      this.length += shard.length;
    }
    checkLimit('the number of documents', this.documentCount, MAX_DOCUMENTS);
  }

  name(document: number): string {
    checkIndex('document', document, this.documentCount);
    this.catalog ??= catalogOf(this.names);
    return this.catalog.name(document);
  }

  indexOf(name: string): number {
    checkString('name', name);
    this.catalog ??= catalogOf(this.names);
    return this.catalog.indexOf(name);
  }

  header(document: number): Uint8Array {
    const { shard, first } = this.holderOf(document);
    return shard.header(document - first);
  }

  lengthOf(document: number): number {
    const { shard, first } = this.holderOf(document);
    return shard.lengthOf(document - first);
  }

  extract(document: number, start?: number, end?: number): Uint8Array {
    const { shard, first } = this.holderOf(document);
    return shard.extract(document - first, start, end);
  }

  extractChunks(document: number, start?: number, end?: number): IterableIterator<Uint8Array> {
    const { shard, first } = this.holderOf(document);
    return shard.extractChunks(document - first, start, end);
  }

  context(region: Region, width: number): Context {
    const { shard, first } = this.holderOf(region.document);
    return shard.context({ ...region, document: region.document - first }, width);
  }

  region(text: string, options: NoticeOptions = {}): Region {
    return parseRegion(text, this, options);
  }

  /** The last member that starts at or before `document`, which passes over the empty ones. */
  private holderOf(document: number): Member {
    checkIndex('document', document, this.documentCount);
    const { members } = this;
    return members[firstWhere(1, members.length, (i) => members[i].first > document) - 1];
  }
}

function checkPlace(place: ShardPlace, shards: readonly Collection[], label: string): void {
  if (shards.length !== 1) throw new RangeError(`a place is that of one shard, but there are ${shards.length}`);
  checkSummary(place, 'the place');
  if (!Number.isInteger(place.shard)) throw new InputError('BAD_SUMMARY', 'the place is only a summary of its shard');
  const [{ documentCount, holdsSequences }] = shards;
  const fits = documentCount === 0 || holdsSequences === isSequenceFormat(place.format);
  if (fits && place.names.length === documentCount) return;
  throw new InputError('BAD_SUMMARY', `the place is that of another shard than ${label}`);
}
