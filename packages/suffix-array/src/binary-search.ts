// Binary search on a plain suffix array (Manber and Myers 1993), and the rows on which a `Match` of it stands.
import type { Locator, Range, SuffixReader, Symbols, SymbolTally } from '@refrain/core';
import { firstWhere } from '@refrain/core/toolkit';
import type { MatchRows, RowSearch } from '@refrain/search';

/** The binary searches that prepend a symbol read about this many rows. */
const ROWS_PER_PREPEND = 100;

export class BinarySearch implements RowSearch<StringRows>, Locator<Range> {
  /** The number of rows. */
  readonly length: number;

  constructor(
    private readonly text: Symbols,
    private readonly rows: Uint32Array,
  ) {
    this.length = rows.length;
  }

  /** Of the rows [from, to), whose suffixes share `offset` symbols, those that go on with `pattern`; or [0, 0). */
  narrow(pattern: Symbols, from: number, to: number, offset: number): Range {
    const start = this.boundary(pattern, from, to, offset, false);
    const end = this.boundary(pattern, start, to, offset, true);
    return start < end ? { start, end } : { start: 0, end: 0 };
  }

  /** The first row in [from, to) that is not before `pattern`. Rows that have it count as before if `past`. */
  private boundary(pattern: Symbols, from: number, to: number, offset: number, past: boolean): number {
    const { text, rows } = this;
    let [low, high] = [from, to];
    // Every row between two others shares with the pattern at least what both of them do.
    let [sharedLow, sharedHigh] = [0, 0];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const suffix = rows[middle] + offset;
      const most = Math.min(pattern.length, text.length - suffix);
      let shared = Math.min(sharedLow, sharedHigh);
      while (shared < most && text[suffix + shared] === pattern[shared]) shared++;
      const before = shared === pattern.length ? past : shared >= most || text[suffix + shared] < pattern[shared];
      if (before) {
        low = middle + 1;
        sharedLow = shared;
      } else {
        high = middle;
        sharedHigh = shared;
      }
    }
    return low;
  }

  /** The first `length` symbols of the suffix in `row`, as a view of the text. */
  stringAt(row: number, length: number): Symbols {
    return this.text.subarray(this.rows[row], this.rows[row] + length);
  }

  tally(start: number, end: number, length: number): SymbolTally {
    const counts = this.countBySymbols(start, end, length) ?? this.countByRows(start, end);
    const symbols = Uint32Array.from(counts.keys()).sort();
    return { symbols, counts: symbols.map((symbol) => counts.get(symbol) ?? 0) };
  }

  /** Prepends each symbol of the text in turn. It gives up once that has cost as much as reading the rows would. */
  private countBySymbols(start: number, end: number, length: number): Map<number, number> | undefined {
    const { text, rows } = this;
    const string = this.stringAt(start, length);
    const counts = new Map<number, number>();
    for (let row = 1, allowance = end - start; row < rows.length; ) {
      allowance -= ROWS_PER_PREPEND + length;
      if (allowance < 0) return undefined;
      const symbol = text[rows[row]];
      const next = firstWhere(row + 1, rows.length, (later) => text[rows[later]] !== symbol);
      const found = this.narrow(string, row, next, 1);
      if (found.end > 0) counts.set(symbol, found.end - found.start);
      row = next;
    }
    return counts;
  }

  private countByRows(start: number, end: number): Map<number, number> {
    const { text, rows } = this;
    const counts = new Map<number, number>();
    for (const position of rows.subarray(start, end)) {
      if (position > 0) counts.set(text[position - 1], (counts.get(text[position - 1]) ?? 0) + 1);
    }
    return counts;
  }

  open({ start }: Range): SuffixReader {
    let row = start;
    return {
      fill: (positions) => {
        positions.set(this.rows.subarray(row, row + positions.length));
        row += positions.length;
      },
    };
  }
}

/** The rows of a string of `length` symbols. The string itself is read from the first of them. */
export class StringRows implements MatchRows<StringRows> {
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly search: BinarySearch,
    { start, end }: Range,
    private readonly length: number,
    readonly stop = 0,
  ) {
    this.start = start;
    this.end = end;
  }

  prepend(prefix: Symbols): StringRows {
    return new StringRows(this.search, this.after(prefix), this.length + prefix.length);
  }

  /** If a string occurs, so do its suffixes. So the number of symbols to prepend is found by doubling, then bisecting. */
  reach(symbols: Symbols, start: number, end: number): StringRows {
    let best: Range = this;
    let taken = 0;
    let failed = end - start + 1;
    // All symbols are tried first, since they often do occur.
    for (
      let trial = end - start;
      taken + 1 < failed;
      trial = Math.min(2 * taken + 1, Math.floor((taken + failed) / 2))
    ) {
      const found = this.after(symbols.subarray(end - trial, end));
      if (found.end > 0) [best, taken] = [found, trial];
      else failed = trial;
    }
    return new StringRows(this.search, best, this.length + taken, end - taken);
  }

  /** The rows of `prefix` followed by this string. */
  private after(prefix: Symbols): Range {
    const { search } = this;
    if (this.end === 0) return this;
    const { start, end } = search.narrow(prefix, 0, search.length, 0);
    return this.length === 0
      ? { start, end }
      : search.narrow(search.stringAt(this.start, this.length), start, end, prefix.length);
  }
}
