import type { Integers, LocateOptions, Range, Text } from '@refrain/core';
import { applyLimit, checkInteger, checkSymbol, integerArray, toSymbols } from '@refrain/core/internal';
import type { BwtMatch, SearchableBwt } from '@refrain/rlbwt';
import type { Locator } from './locator.js';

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

export class LocatingMatch implements Match {
  readonly start: number;
  readonly end: number;
  readonly count: number;

  constructor(
    private readonly locator: Locator,
    private readonly bwt: SearchableBwt,
    private readonly rows: BwtMatch,
    readonly length: number,
  ) {
    this.start = rows.start;
    this.end = rows.end;
    this.count = this.end - this.start;
  }

  prepend(prefix: number | Text): Match {
    const symbols = toSymbols('pattern', typeof prefix === 'number' ? oneSymbol(prefix) : prefix);
    return new LocatingMatch(this.locator, this.bwt, this.rows.prepend(symbols), this.length + symbols.length);
  }

  locate({ limit }: LocateOptions = {}): Integers {
    const positions = this.allocate(applyLimit(this.count, limit));
    if (positions.length > 0) this.locator.read(this.rows, positions, this.bwt);
    return positions;
  }

  locateChunks({ limit, chunkSize = 2 ** 16 }: ChunkOptions = {}): IterableIterator<Integers> {
    checkInteger('chunkSize', chunkSize, 1);
    return this.chunks(applyLimit(this.count, limit), chunkSize);
  }

  private *chunks(total: number, chunkSize: number): Generator<Integers> {
    if (total === 0) return;
    const reader = this.locator.open({ ...this.rows.toehold(), row: this.start });
    for (let done = 0; done < total; done += chunkSize) {
      const positions = this.allocate(Math.min(chunkSize, total - done));
      reader.fill(positions);
      yield positions;
    }
  }

  private allocate(count: number): Integers {
    return integerArray(count, this.bwt.length - 1);
  }
}
