import type { LocateOptions, SymbolTally, Text } from '@refrain/core';
import { checkSymbol, toSymbols } from '@refrain/core/toolkit';
import type { ChunkOptions, Match } from '@refrain/r-index';
import { SEPARATOR } from '../parts.js';
import { chunkSizeOf, HitCursor, type Hits } from './hits.js';
import type { Search } from './search.js';

/**
 * The occurrences of a pattern on the stored strand of a collection's documents, which can be extended to the left.
 * A match never crosses two documents, and sequences match without regard to letter case.
 */
export interface CollectionMatch {
  /** How often the pattern occurs. The empty pattern occurs n + 1 times in a document of n bytes. */
  readonly count: number;
  /** The length of the pattern. */
  readonly length: number;
  /** The match of a byte, or of several, followed by the pattern. This match stays as it is. */
  prepend(prefix: number | Text): CollectionMatch;
  /**
   * The bytes that come just before the pattern, in ascending order, and how often. For sequences they are capitals. An
   * occurrence at the start of a document has none.
   */
  precedingSymbols(): SymbolTally;
  /**
   * As `Collection#locate`.
   * @throws RangeError if the pattern is empty.
   */
  locate(options?: LocateOptions): Hits;
  /** As `Collection#locateChunks`. */
  locateChunks(options?: ChunkOptions): IterableIterator<Hits>;
}

/** A match of the index, which hides the separator and gives its hits as places in documents. */
export class DocumentMatch implements CollectionMatch {
  readonly count: number;
  readonly length: number;

  constructor(
    private readonly search: Search,
    private readonly match: Match,
  ) {
    this.length = match.length;
    // The index also finds the empty pattern after the last separator, where no document is.
    this.count = match.length === 0 ? match.count - 1 : match.count;
  }

  prepend(prefix: number | Text): CollectionMatch {
    if (typeof prefix === 'number') checkSymbol(prefix);
    const symbols = typeof prefix === 'number' ? Uint32Array.of(prefix) : toSymbols('pattern', prefix);
    return new DocumentMatch(this.search, this.match.prepend(this.search.asIndexed(symbols)));
  }

  precedingSymbols(): SymbolTally {
    const { symbols, counts } = this.match.precedingSymbols();
    const end = symbols.at(-1) === SEPARATOR ? -1 : symbols.length;
    return { symbols: symbols.slice(0, end), counts: counts.slice(0, end) };
  }

  locate({ limit }: LocateOptions = {}): Hits {
    return this.cursor(limit).take();
  }

  locateChunks(options: ChunkOptions = {}): IterableIterator<Hits> {
    const chunkSize = chunkSizeOf(options);
    return this.cursor(options.limit).chunks(chunkSize);
  }

  private cursor(limit: number | undefined): HitCursor {
    if (this.length === 0) throw new RangeError('pattern must not be empty');
    return new HitCursor(this.search.finder, [{ match: this.match, strand: 1, mismatches: 0 }], limit);
  }
}
