import type { Integers, LocateOptions, Symbols, Text } from '@refrain/core';
import { checkRange } from '@refrain/core/toolkit';
import type { Locator, Rows } from '../locators/locator.js';
import type { BackwardReader, Bookmarks } from './bookmarks.js';
import { CountingIndex, type RowFinder } from './counting-index.js';
import { type ChunkOptions, Occurrences } from './occurrences.js';

interface LocatingBwt<Pattern> extends RowFinder<Pattern>, BackwardReader {
  search(pattern: Pattern): Rows;
}

/** A `TextIndex` of three parts: a BWT that finds rows, a locator for their positions, and bookmarks to extract from. */
export abstract class LocatingIndex<Bwt extends LocatingBwt<Pattern>, Pattern = Text> extends CountingIndex<
  Bwt,
  Pattern
> {
  /** `extract` reads up to this many symbols more than it gives. */
  readonly bookmarkSpacing: number;

  protected constructor(
    bwt: Bwt,
    protected readonly locator: Locator,
    protected readonly bookmarks: Bookmarks,
  ) {
    super(bwt);
    this.bookmarkSpacing = bookmarks.spacing;
  }

  /** Where `pattern` starts, in any order. */
  locate(pattern: Pattern, options?: LocateOptions): Integers {
    return new Occurrences(this.locator, this.bwt.search(pattern), this.length).locate(options);
  }

  /** The result of `locate` in pieces, each in an array of its own. */
  locateChunks(pattern: Pattern, options?: ChunkOptions): IterableIterator<Integers> {
    return new Occurrences(this.locator, this.bwt.search(pattern), this.length).locateChunks(options);
  }

  /** The text in [start, end), in the kind of array that was indexed. */
  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.bookmarks.extract(this.bwt, start, end);
  }
}
