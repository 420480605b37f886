// Backward search on a BWT in blocks: one pattern at a time, or many side by side.
import type { Alphabet, BwtMatch, IndexBwt, Integers, LongestMatch, Symbols, Text, Toehold } from '@refrain/core';
import { checkRange, lowerBound, toSymbols } from '@refrain/core/toolkit';
import { MAX_QUERIES, PATTERN_HEADS } from '../../assembly/block-layout.js';
import { inconsistent, SENTINEL_HEAD } from '../coded-runs.js';
import type { BlockEngine } from './engine.js';
import { KmerRanges } from './kmer-ranges.js';

export class BlockSearch {
  readonly kmers: KmerRanges;
  /** The first row of each run. The blocks do not number their runs, so the first toehold lists them. */
  private runStarts: Integers | undefined;

  constructor(
    private readonly bwt: IndexBwt,
    private readonly alphabet: Alphabet,
    private readonly steps: BlockEngine,
  ) {
    this.kmers = new KmerRanges(alphabet, steps.pages);
  }

  /** Gives query `i` the range of `match`, and the next of the symbols from `from` on. Says how many the text has. */
  private put(i: number, match: BlockMatch, symbols: Symbols, from: number): number {
    const { steps, alphabet } = this;
    const { patterns } = steps;
    const { stop } = match;
    const limit = Math.min(PATTERN_HEADS, stop - from);
    let count = 0;
    for (; count < limit; count++) {
      const head = alphabet.codeOf(symbols[stop - 1 - count]) + 1;
      if (head === SENTINEL_HEAD) break;
      patterns[count * MAX_QUERIES + i] = head;
    }
    steps.starts[i] = match.start;
    steps.ends[i] = match.end;
    steps.heads[i] = count;
    return count;
  }

  /** Moves `match` on by the answer to query `i`, and says whether it may go further. */
  private take(i: number, match: BlockMatch): boolean {
    const { steps } = this;
    match.start = steps.starts[i];
    match.end = steps.ends[i];
    match.stop -= steps.heads[i];
    return steps.heads[i] === PATTERN_HEADS;
  }

  /** Prepends the symbols in [from, `match.stop`) to `match`, which it changes, for as long as the result occurs. */
  reach(match: BlockMatch, symbols: Symbols, from: number): BlockMatch {
    while (this.put(0, match, symbols, from) > 0) {
      this.steps.extendAll(1);
      if (!this.take(0, match)) break;
    }
    return match;
  }

  /** `reach` from the empty string. The first steps come from the table of k-mers. */
  reachFromEmpty(symbols: Symbols, from: number, to: number): BlockMatch {
    return this.reach(this.firstSteps(symbols, from, to), symbols, from);
  }

  /** The match of the last k-mer in [from, to), or else of the empty string. */
  private firstSteps(symbols: Symbols, from: number, to: number): BlockMatch {
    const { cells, k } = this.kmers;
    const { length } = this.steps.pages;
    const entry = this.kmers.entryOf(symbols, from, to);
    if (entry < 0) return new BlockMatch(this, 0, length, to);
    if (cells[entry + 1] > 0) return new BlockMatch(this, cells[entry], cells[entry + 1], to - k);
    const match = this.reach(new BlockMatch(this, 0, length, to), symbols, to - k);
    if (match.stop === to - k) cells.set([match.start, match.end], entry);
    return match;
  }

  /** Writes the count of each of `patterns` to `counts`. */
  countAll(patterns: readonly Text[], counts: Integers): void {
    for (let first = 0; first < patterns.length; first += MAX_QUERIES) {
      const batch = Array.from({ length: Math.min(MAX_QUERIES, patterns.length - first) }, (_, i) => {
        const symbols = toSymbols('pattern', patterns[first + i]);
        return { symbols, match: this.firstSteps(symbols, 0, symbols.length) };
      });
      for (let busy = batch; busy.length > 0; busy = busy.filter(({ match }, i) => this.take(i, match))) {
        for (let i = 0; i < busy.length; i++) this.put(i, busy[i].match, busy[i].symbols, 0);
        this.steps.extendAll(busy.length);
      }
      for (const [i, { match }] of batch.entries()) counts[first + i] = match.stop === 0 ? match.end - match.start : 0;
    }
  }

  /** From the first row of a match, Ψ comes to that of a run within the length of its pattern (GNP Lemma 2). */
  toeholdOf(first: number): Toehold {
    const { bwt } = this;
    if (!this.runStarts) {
      const { lengths } = bwt.toRuns();
      this.runStarts = lengths.slice().fill(0);
      for (let run = 1; run < lengths.length; run++) this.runStarts[run] = this.runStarts[run - 1] + lengths[run - 1];
    }
    for (let steps = 0, row = first; steps < bwt.length; steps++, row = bwt.psi(row)) {
      const run = lowerBound(this.runStarts, row);
      if (this.runStarts[run] === row) return { run, steps };
    }
    throw inconsistent('rows');
  }
}

/** Only `BlockSearch` changes a match, before it hands it out. */
export class BlockMatch implements LongestMatch {
  constructor(
    private readonly search: BlockSearch,
    public start: number,
    public end: number,
    public stop: number,
  ) {}

  prepend(prefix: Text): BwtMatch {
    const symbols = toSymbols('pattern', prefix);
    return this.reach(symbols, 0, symbols.length).ifWhole();
  }

  reach(symbols: Symbols, start: number, end: number): BlockMatch {
    checkRange(start, end, symbols.length);
    return this.search.reach(new BlockMatch(this.search, this.start, this.end, end), symbols, start);
  }

  /** This match if it has taken all of its symbols, and otherwise that of no rows. */
  ifWhole(): BlockMatch {
    return this.stop === 0 ? this : new BlockMatch(this.search, 0, 0, 0);
  }

  toehold(): Toehold {
    return this.search.toeholdOf(this.start);
  }
}
