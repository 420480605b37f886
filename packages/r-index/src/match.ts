import type { Integers, LocateOptions, Range, Text } from '@refrain/core';
import { checkSymbol, toSymbols } from '@refrain/core/toolkit';
import type { BwtMatch, SymbolTally } from '@refrain/rlbwt';
import { type ChunkOptions, Occurrences } from './base/occurrences.js';
import type { Locator } from './locators/locator.js';
import type { PresetBwt } from './presets.js';

/** The occurrences of a pattern, as the rows [start, end) whose suffixes start with it: [0, 0) if there is none. */
export interface Match extends Range {
  /** How often the pattern occurs. */
  readonly count: number;
  /** The length of the pattern. */
  readonly length: number;
  /** The match of a symbol, or of several, followed by the pattern. This match stays as it is. */
  prepend(prefix: number | Text): Match;
  /** The symbols that come just before the pattern, and how often. It takes a step for each run among the rows. */
  precedingSymbols(): SymbolTally;
  /** Where the pattern starts, in the order of the rows. */
  locate(options?: LocateOptions): Integers;
  /** The result of `locate` in pieces, each in an array of its own. */
  locateChunks(options?: ChunkOptions): IterableIterator<Integers>;
}

function oneSymbol(symbol: number): Text {
  checkSymbol(symbol);
  const symbols = symbol < 256 ? new Uint8Array(1) : new Uint32Array(1);
  symbols[0] = symbol;
  return symbols;
}

export class LocatingMatch extends Occurrences<BwtMatch> implements Match {
  constructor(
    locator: Locator,
    private readonly bwt: PresetBwt,
    rows: BwtMatch,
    readonly length: number,
  ) {
    super(locator, rows, bwt.length - 1);
  }

  prepend(prefix: number | Text): Match {
    const symbols = toSymbols('pattern', typeof prefix === 'number' ? oneSymbol(prefix) : prefix);
    return new LocatingMatch(this.locator, this.bwt, this.rows.prepend(symbols), this.length + symbols.length);
  }

  precedingSymbols(): SymbolTally {
    return this.bwt.tally(this.start, this.end);
  }
}
