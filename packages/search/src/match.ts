// `Match`, on which every search of this package is written, and the implementation that the indexes share.
import type { Integers, LocateOptions, Locator, Range, Symbols, SymbolTally, Text } from '@refrain/core';
import {
  applyLimit,
  checkInteger,
  checkRange,
  checkSymbol,
  damaged,
  integerArray,
  toSymbols,
} from '@refrain/core/toolkit';

export interface ChunkOptions extends LocateOptions {
  /** The most positions in one chunk: 65,536 by default. */
  readonly chunkSize?: number;
}

/** The occurrences of a pattern, as the rows [start, end) whose suffixes start with it: [0, 0) if there is none. */
export interface Match extends Range {
  /** How often the pattern occurs. */
  readonly count: number;
  /** The length of the pattern. */
  readonly length: number;
  /** The match of a symbol, or of several, followed by the pattern. This match stays as it is. */
  prepend(prefix: number | Text): Match;
  /** The symbols that come just before the pattern, and how often. */
  precedingSymbols(): SymbolTally;
  /** Where the pattern starts, in the order of the rows. */
  locate(options?: LocateOptions): Integers;
  /** The result of `locate` in pieces, each in an array of its own. */
  locateChunks(options?: ChunkOptions): IterableIterator<Integers>;
  /**
   * Prepends the symbols in [start, end), from the last on, for as long as the result occurs. Its `length` tells how
   * many that were. Where a match lacks this method, the searches call `prepend` for each symbol.
   */
  reach?(symbols: Symbols, start: number, end: number): Match;
}

/** What the searches of this package ask of an index. */
export interface SearchIndex {
  /** The length of the text. */
  readonly length: number;
  search(pattern: Text): Match;
  /**
   * The first `length` symbols of the suffix in `row`, or all of a shorter one. With this method, approximate search
   * reads on from an exact piece of the pattern, and need not backtrack over all of it.
   */
  extractAfter?(row: number, length: number): Symbols;
  /**
   * What the index gives `createMatch`. If its `bwt` has `reach`, reads are matched on bare rows, and only the results
   * become matches.
   */
  readonly matchParts?: MatchParts<AnyRows>;
}

/** The rows of a string, as an index keeps them between the steps of a search: [0, 0) if the text lacks it. */
export interface MatchRows<Rows> extends Range {
  /** The rows of `prefix` followed by the string. */
  prepend(prefix: Symbols): Rows;
  /** As `Match#reach`. */
  reach?(symbols: Symbols, start: number, end: number): Rows & Reached<Rows>;
}

/** The rows of any index. */
export interface AnyRows extends MatchRows<AnyRows> {}

/** The rows that `reach` has come to. */
export interface Reached<Rows> extends Range {
  /** The index of the last symbol that was prepended, or `end` if none was. */
  readonly stop: number;
  reach(symbols: Symbols, start: number, end: number): Rows & Reached<Rows>;
}

/** What a match asks of the part that found its rows. Every `IndexBwt` will do. */
export interface RowSearch<Rows> {
  /** The number of rows: one more than the length of the text. */
  readonly length: number;
  /** The symbols before the suffixes in the rows [start, end), which are those of a string of `length` symbols. */
  tally(start: number, end: number, length: number): SymbolTally;
  /** `MatchRows#reach` from the empty string, where that is quicker. */
  reach?(symbols: Symbols, start: number, end: number): Rows & Reached<Rows>;
}

/** The two parts of an index on which its matches stand. */
export interface MatchParts<Rows extends Range> {
  readonly bwt: RowSearch<Rows>;
  readonly locator: Locator<Rows>;
}

/** @throws FormatError (`DAMAGED`) unless the range lies within the rows. Only forged tables lead a search outside. */
function countOf({ start, end }: Range, textLength: number): number {
  if (start < 0 || end < start || end > textLength + 1) throw damaged('a search has left its rows');
  return end - start;
}

/**
 * The positions of `rows` in a text of `textLength` symbols: `Match#locate`, for an index that makes no match.
 * @throws RangeError or TypeError for a bad `limit`.
 */
export function locateRows<Rows extends Range>(
  locator: Locator<Rows>,
  rows: Rows,
  textLength: number,
  { limit }: LocateOptions = {},
): Integers {
  const positions = integerArray(applyLimit(countOf(rows, textLength), limit), textLength);
  if (positions.length === 0) return positions;
  if (locator.read) locator.read(rows, positions);
  else locator.open(rows).fill(positions);
  return positions;
}

/**
 * The result of `locateRows` in pieces, each in an array of its own.
 * @throws RangeError or TypeError for bad options, before the first piece is asked for.
 */
export function locateRowChunks<Rows extends Range>(
  locator: Locator<Rows>,
  rows: Rows,
  textLength: number,
  { limit, chunkSize = 2 ** 16 }: ChunkOptions = {},
): IterableIterator<Integers> {
  checkInteger('chunkSize', chunkSize, 1);
  const total = applyLimit(countOf(rows, textLength), limit);
  function* chunks(): Generator<Integers> {
    if (total === 0) return;
    const reader = locator.open(rows);
    for (let done = 0; done < total; done += chunkSize) {
      const positions = integerArray(Math.min(chunkSize, total - done), textLength);
      reader.fill(positions);
      yield positions;
    }
  }
  return chunks();
}

/** The empty pattern. Unlike an empty string, it costs a search no encoding. */
export const NO_SYMBOLS = /* @__PURE__ */ new Uint8Array(0);

function oneSymbol(symbol: number): Symbols {
  checkSymbol(symbol);
  const symbols = symbol < 256 ? new Uint8Array(1) : new Uint32Array(1);
  symbols[0] = symbol;
  return symbols;
}

function reachByPrepending(from: Match, symbols: Symbols, start: number, end: number): Match {
  let match = from;
  for (let i = end - 1; i >= start; i--) {
    const longer = match.prepend(symbols[i]);
    if (longer.count === 0) break;
    match = longer;
  }
  return match;
}

/** `Match#reach`, also for a match that lacks it. */
export function reach(match: Match, symbols: Symbols, start: number, end: number): Match {
  return match.reach ? match.reach(symbols, start, end) : reachByPrepending(match, symbols, start, end);
}

class PartsMatch<Rows extends MatchRows<Rows>> implements Match {
  readonly start: number;
  readonly end: number;
  readonly count: number;

  constructor(
    private readonly parts: MatchParts<Rows>,
    private readonly rows: Rows,
    readonly length: number,
  ) {
    this.start = rows.start;
    this.end = rows.end;
    this.count = countOf(this, parts.bwt.length - 1);
  }

  prepend(prefix: number | Text): Match {
    const symbols = typeof prefix === 'number' ? oneSymbol(prefix) : toSymbols('pattern', prefix);
    return new PartsMatch(this.parts, this.rows.prepend(symbols), this.length + symbols.length);
  }

  reach(symbols: Symbols, start: number, end: number): Match {
    const { parts, length } = this;
    checkRange(start, end, symbols.length);
    const rows =
      length === 0 && parts.bwt.reach ? parts.bwt.reach(symbols, start, end) : this.rows.reach?.(symbols, start, end);
    return rows
      ? new PartsMatch<Rows>(parts, rows, length + end - rows.stop)
      : reachByPrepending(this, symbols, start, end);
  }

  precedingSymbols(): SymbolTally {
    return this.parts.bwt.tally(this.start, this.end, this.length);
  }

  locate(options?: LocateOptions): Integers {
    return locateRows(this.parts.locator, this.rows, this.parts.bwt.length - 1, options);
  }

  locateChunks(options?: ChunkOptions): IterableIterator<Integers> {
    return locateRowChunks(this.parts.locator, this.rows, this.parts.bwt.length - 1, options);
  }
}

/** The match of a pattern of `length` symbols, whose `rows` an index has found. This is what its `search` returns. */
export function createMatch<Rows extends MatchRows<Rows>>(parts: MatchParts<Rows>, rows: Rows, length: number): Match {
  return new PartsMatch(parts, rows, length);
}
