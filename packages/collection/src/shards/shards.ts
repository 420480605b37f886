import type { LocateOptions, SymbolTally, Text } from '@refrain/core';
import { applyLimit, checkArray } from '@refrain/core/toolkit';
import type { ChunkOptions } from '@refrain/r-index';
import type { Collection } from '../collection.js';
import type { HitLine, LineOptions } from '../lines/hit-lines.js';
import type { Searchable } from '../loaded-collection.js';
import { countByDocument, type DocumentCounts, documentsWithAll } from '../search/documents.js';
import type { Hits } from '../search/hits.js';
import type { CollectionMatch } from '../search/match.js';
import type { MaximalMatchOptions, ReadMatches, ReadStatistics, StatisticsOptions } from '../search/reads.js';
import type { HitOptions, SearchOptions } from '../search/search.js';
import { combineMatches, combineStatistics, combineTallies, joinHits, renumbered } from './combine.js';
import { ShardedDocuments, type ShardOptions } from './documents.js';

/** What `find` gives in one shard after another, up to `limit` hits in all. `adopt` renumbers it and counts its hits. */
function inTurn<T, M extends { readonly first: number }>(
  members: readonly M[],
  options: LocateOptions,
  find: (member: M, limit: number) => Iterable<T>,
  adopt: (found: T, first: number) => [found: T, hits: number],
): IterableIterator<T> {
  let left = applyLimit(Number.MAX_SAFE_INTEGER, options.limit);
  // Asked at once, so that bad arguments are refused by the call and not by the first step.
  let inShard = find(members[0], left);
  return (function* () {
    for (const [i, member] of members.entries()) {
      if (left === 0) return;
      if (i > 0) inShard = find(member, left);
      for (const item of inShard) {
        const [found, hits] = adopt(item, member.first);
        left -= hits;
        yield found;
      }
    }
  })();
}

/** The matches of one pattern in all shards, whose documents are `textLength` bytes long. */
class ShardedMatch implements CollectionMatch {
  readonly count: number;
  readonly length: number;

  constructor(
    private readonly members: readonly { readonly match: CollectionMatch; readonly first: number }[],
    private readonly textLength: number,
  ) {
    this.count = members.reduce((sum, { match }) => sum + match.count, 0);
    this.length = members[0].match.length;
  }

  prepend(prefix: number | Text): CollectionMatch {
    const members = this.members.map(({ match, first }) => ({ match: match.prepend(prefix), first }));
    return new ShardedMatch(members, this.textLength);
  }

  precedingSymbols(): SymbolTally {
    const each = this.members.map(({ match }) => match.precedingSymbols());
    return combineTallies(each, this.textLength);
  }

  locate({ limit }: LocateOptions = {}): Hits {
    return joinHits([...this.locateChunks({ limit })], Number.POSITIVE_INFINITY, this.textLength);
  }

  locateChunks(options: ChunkOptions = {}): IterableIterator<Hits> {
    return inTurn(
      this.members,
      options,
      ({ match }, limit) => match.locateChunks({ ...options, limit }),
      (hits, first) => [renumbered(hits, first), hits.length],
    );
  }
}

/**
 * Several collections that answer as one build of all their documents would, with the methods of `Collection`.
 *
 * A query is put to each shard in turn, so it takes the sum of their times. Where only some hits are asked for, by
 * `limit` or `positions`, there are as many as from one index, but they are taken from the earliest shards.
 *
 * @example
 * const shards = Shards.from(['GATTACA', 'TTACAT'].map((text) => Collection.from([{ name: 'a', text }])));
 * shards.count('TTACA'); // 2
 * shards.name(1); // 'a~2'
 */
export class Shards extends ShardedDocuments implements Searchable {
  /**
   * @throws InputError: `MIXED_FORMATS` if one build would refuse the shards together, or `BAD_SUMMARY` if `place` does
   * not fit. RangeError if there is no shard.
   */
  static from(shards: readonly Collection[], options: ShardOptions = {}): Shards {
    return new Shards(shards, options);
  }

  count(pattern: Text, options: SearchOptions = {}): number {
    return this.members.reduce((sum, { shard }) => sum + shard.count(pattern, options), 0);
  }

  countMany(patterns: readonly Text[], options: SearchOptions = {}): Float64Array {
    checkArray('patterns', patterns);
    const counts = new Float64Array(patterns.length);
    for (const { shard } of this.members) {
      const found = shard.countMany(patterns, options);
      for (let i = 0; i < counts.length; i++) counts[i] += found[i];
    }
    return counts;
  }

  locate(pattern: Text, options: HitOptions = {}): Hits {
    const chunks = [...this.locateChunks(pattern, options)];
    return joinHits(chunks, Number.POSITIVE_INFINITY, this.length, options.mismatches !== undefined);
  }

  locateChunks(pattern: Text, options: HitOptions & { readonly chunkSize?: number } = {}): IterableIterator<Hits> {
    return inTurn(
      this.members,
      options,
      ({ shard }, limit) => shard.locateChunks(pattern, { ...options, limit }),
      (hits, first) => [renumbered(hits, first), hits.length],
    );
  }

  search(pattern: Text = ''): CollectionMatch {
    const members = this.members.map(({ shard, first }) => ({ match: shard.search(pattern), first }));
    return new ShardedMatch(members, this.length);
  }

  locateLines(pattern: Text, options: LineOptions = {}): IterableIterator<HitLine> {
    return inTurn(
      this.members,
      options,
      ({ shard }, limit) => shard.locateLines(pattern, { ...options, limit }),
      (line, first) => [{ ...line, document: line.document + first }, line.hits.length],
    );
  }

  documentsWith(pattern: Text, options: SearchOptions = {}): DocumentCounts {
    return countByDocument(this.locateChunks(pattern, { ...options, limit: undefined }));
  }

  documentsWithAll(patterns: readonly Text[], options: SearchOptions = {}): DocumentCounts[] {
    return documentsWithAll(this, patterns, options);
  }

  maximalMatches(read: string | Uint8Array, options: MaximalMatchOptions = {}): ReadMatches {
    const each = this.members.map(({ shard, first }) => {
      const found = shard.maximalMatches(read, options);
      for (const hits of found.hits ?? []) renumbered(hits, first);
      return found;
    });
    return combineMatches(each, options.positions, this.length);
  }

  matchingStatistics(read: string | Uint8Array, options: StatisticsOptions = {}): ReadStatistics {
    const each = this.members.map(({ shard, first }) => {
      const found = shard.matchingStatistics(read, options);
      if (found.places) renumbered(found.places, first);
      return found;
    });
    return combineStatistics(each, this.length);
  }
}

/** `Shards.from`, but a collection that stands alone is itself. */
export function searchableOf(shards: readonly Collection[], options: ShardOptions): Searchable {
  return shards.length === 1 && options.place === undefined ? shards[0] : Shards.from(shards, options);
}
