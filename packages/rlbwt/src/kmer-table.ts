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

interface Shape<Cells> {
  readonly kmers: Kmers;
  readonly cells: Cells;
}

/** The matches of common k-mers. Its shape and each entry are worked out when first needed, so loading costs nothing. */
export class KmerTable<Match extends StorableMatch<Match, Cells>, Cells> {
  private shaped: Shape<Cells> | undefined;

  /** `all` is the match of the empty string. The table has at most `entries`. */
  constructor(
    private readonly all: Match,
    private readonly entries: number,
  ) {}

  get k(): number {
    return this.shape.kmers.k;
  }

  get cells(): Cells {
    return this.shape.cells;
  }

  get shape(): Shape<Cells> {
    return this.shaped ?? this.makeShape();
  }

  private makeShape(): Shape<Cells> {
    const kmers = new Kmers(this.all, this.entries);
    this.shaped = { kmers, cells: this.all.cellsFor(kmers.count) };
    return this.shaped;
  }

  /** The match of the longest suffix of the symbols in [start, end) that occurs. The range has been checked. */
  reach(pattern: Symbols, start: number, end: number): Match {
    const { all } = this;
    const { kmers, cells } = this.shape;
    const entry = kmers.entryOf(pattern, start, end);
    if (entry < 0) return all.reach(pattern, start, end);
    const rest = end - kmers.k;
    let kmer = all.read(cells, entry);
    if (kmer === undefined) {
      kmer = all.prepend(pattern.subarray(rest, end));
      kmer.write(cells, entry);
    }
    return kmer.isEmpty ? all.reach(pattern, rest, end) : kmer.reach(pattern, start, rest);
  }
}
