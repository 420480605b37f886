import type { Symbols } from '@refrain/core';
import { Kmers } from './kmers.js';
import type { LongestMatch } from './searchable-bwt.js';

/** A match that a table can keep in a few cells. */
interface StorableMatch<Match extends LongestMatch, Cells> extends LongestMatch {
  readonly isEmpty: boolean;
  prepend(prefix: Symbols): Match;
  reach(symbols: Symbols, start: number, end: number): Match;
  /** Room for `count` matches. */
  cellsFor(count: number): Cells;
  write(cells: Cells, entry: number): void;
  /** The match at `entry`, if one has been written there. */
  read(cells: Cells, entry: number): Match | undefined;
}

/** The matches of common k-mers. An entry is worked out when it is first needed, so loading costs nothing. */
export class KmerTable<Match extends StorableMatch<Match, Cells>, Cells> {
  readonly k: number;
  readonly cells: Cells;
  private readonly kmers: Kmers;

  /** `all` is the match of the empty string. The table has at most `entries`. */
  constructor(
    private readonly all: Match,
    entries: number,
  ) {
    this.kmers = new Kmers(all, entries);
    this.k = this.kmers.k;
    this.cells = all.cellsFor(this.kmers.count);
  }

  /** The match of the longest suffix of the symbols in [start, end) that occurs. The range has been checked. */
  reach(pattern: Symbols, start: number, end: number): Match {
    const { cells, all } = this;
    const entry = this.kmers.entryOf(pattern, start, end);
    if (entry < 0) return all.reach(pattern, start, end);
    const rest = end - this.k;
    let kmer = all.read(cells, entry);
    if (kmer === undefined) {
      kmer = all.prepend(pattern.subarray(rest, end));
      kmer.write(cells, entry);
    }
    return kmer.isEmpty ? all.reach(pattern, rest, end) : kmer.reach(pattern, start, rest);
  }
}
