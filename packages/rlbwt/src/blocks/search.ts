// Backward search on a BWT in blocks: one pattern at a time, or many side by side.
import type { Alphabet, BwtMatch, IndexBwt, Integers, LongestMatch, Symbols, Text, Toehold } from '@refrain/core';
import { checkRange, lowerBound, toSymbols } from '@refrain/core/toolkit';
import { inconsistent, SENTINEL_HEAD } from '../coded-runs.js';
import type { BlockEngine } from './engine.js';
import { KmerRanges } from './kmer-ranges.js';

/** So many searches go side by side: enough to overlap their cache misses. */
const BATCH_SEARCHES = 32;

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

  /** Prepends the symbols in [from, to) to the string of the rows [start, end), for as long as the result occurs. */
  reach(start: number, end: number, symbols: Symbols, from: number, to: number): BlockMatch {
    const { steps, alphabet } = this;
    const { starts, ends, heads } = steps;
    const match = new BlockMatch(this, start, end, to);
    starts[0] = start;
    ends[0] = end;
    for (; match.stop > from; match.stop--) {
      heads[0] = alphabet.codeOf(symbols[match.stop - 1]) + 1;
      if (heads[0] === SENTINEL_HEAD) break;
      steps.extendAll(1);
      if (starts[0] === ends[0]) break;
      match.start = starts[0];
      match.end = ends[0];
    }
    return match;
  }

  /** `reach` from the empty string. The first steps come from the table of k-mers. */
  reachFromEmpty(symbols: Symbols, from: number, to: number): BlockMatch {
    const first = this.firstSteps(symbols, from, to);
    return this.reach(first.start, first.end, symbols, from, first.stop);
  }

  /** The match of the last k-mer in [from, to), or else of the empty string. */
  private firstSteps(symbols: Symbols, from: number, to: number): BlockMatch {
    const { cells, k } = this.kmers;
    const { length } = this.steps.pages;
    const entry = this.kmers.entryOf(symbols, from, to);
    if (entry < 0) return new BlockMatch(this, 0, length, to);
    if (cells[entry + 1] > 0) return new BlockMatch(this, cells[entry], cells[entry + 1], to - k);
    const match = this.reach(0, length, symbols, to - k, to);
    if (match.stop === to - k) cells.set([match.start, match.end], entry);
    return match;
  }

  /** Writes the count of each of `patterns` to `counts`. A search that has ended gives its place to the next. */
  countAll(patterns: readonly Text[], counts: Integers): void {
    const { steps, alphabet } = this;
    const { starts, ends, heads } = steps;
    const all = Array.from(patterns, (pattern) => toSymbols('pattern', pattern));
    const firsts = all.map((symbols) => this.firstSteps(symbols, 0, symbols.length));
    // For each search of the batch: its pattern, and how many symbols of that are left.
    const owners = new Uint32Array(BATCH_SEARCHES);
    const lefts = new Float64Array(BATCH_SEARCHES);
    for (let next = 0, busy = 0; next < all.length || busy > 0; steps.extendAll(busy)) {
      for (; busy < BATCH_SEARCHES && next < all.length; busy++, next++) {
        starts[busy] = firsts[next].start;
        ends[busy] = firsts[next].end;
        lefts[busy] = firsts[next].stop;
        owners[busy] = next;
      }
      for (let i = busy - 1; i >= 0; i--) {
        const left = lefts[i]--;
        heads[i] = left > 0 && starts[i] < ends[i] ? alphabet.codeOf(all[owners[i]][left - 1]) + 1 : SENTINEL_HEAD;
        if (heads[i] !== SENTINEL_HEAD) continue;
        if (left === 0) counts[owners[i]] = ends[i] - starts[i];
        busy--;
        starts[i] = starts[busy];
        ends[i] = ends[busy];
        heads[i] = heads[busy];
        owners[i] = owners[busy];
        lefts[i] = lefts[busy];
      }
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

/** Only `BlockSearch#reach` changes a match, before it hands it out. */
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
    return this.search.reach(this.start, this.end, symbols, start, end);
  }

  /** This match if it has taken all of its symbols, and otherwise that of no rows. */
  ifWhole(): BlockMatch {
    return this.stop === 0 ? this : new BlockMatch(this.search, 0, 0, 0);
  }

  toehold(): Toehold {
    return this.search.toeholdOf(this.start);
  }
}
