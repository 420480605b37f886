import {
  type Field,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import {
  applyLimit,
  bitLength,
  checkIndex,
  checkInteger,
  checkPair,
  checkRange,
  checkSymbol,
  MAX_ARRAY_LENGTH,
  toSequence,
} from '@refrain/core/toolkit';
import { CodedSequence, scratch } from '../shared/coded-sequence.js';
import { codeBitsFor, SymbolMap } from '../shared/symbol-map.js';
import { buildMatrix } from './build-matrix.js';
import { digitShift } from './digit-layout.js';
import { DigitLevel } from './digit-level.js';
import { codeOfRank, commonestCodes, countCodesBelow, leastCodes, type SymbolCounts } from './range-queries.js';

/** A table of where each code starts below the last level is kept if it costs at most half a bit a position. */
const MIN_LENGTH_PER_TABLED_CODE = 64;

/**
 * Whether mapping symbols to dense codes saves enough levels. It must save twice the map's size, since the map also
 * costs time.
 */
function codingPays(length: number, size: number, bound: number): boolean {
  return (codeBitsFor(bound) - codeBitsFor(size)) * length > 2 * size * (3 + bitLength(Math.floor(bound / size))) + 256;
}

/**
 * A sequence of n symbols, σ of them distinct, in 1.3·n⌈log₂ σ⌉ bits. `get`, `rank`, `select`, `quantile`
 * and `rangeCount` take O(log σ) time.
 *
 * Each level holds two bits of every symbol. A sparse alphabet is first mapped to dense codes, in order,
 * unless the map would be about as large as the levels that it saves. Claude, Navarro and Ordóñez 2015.
 *
 * @example
 * const digits = WaveletMatrix.from([3, 1, 4, 1, 5]);
 * digits.rank(1, 4); // 2
 * digits.select(1, 1); // 3
 * digits.quantile(0, 3, 1); // 3, the median of 3, 1, 4
 */
export class WaveletMatrix extends CodedSequence {
  private readonly starts: Uint32Array;

  private constructor(
    length: number,
    alphabet: SymbolMap,
    private readonly levels: readonly DigitLevel[],
  ) {
    super(length, alphabet);
    const tabled = alphabet.size <= length / MIN_LENGTH_PER_TABLED_CODE;
    this.starts = new Uint32Array(tabled ? alphabet.size : 0).map((_, code) => this.descend(code, 0));
  }

  static from(symbols: Text | ArrayLike<number>): WaveletMatrix {
    const sequence = toSequence('symbols', symbols);
    const { length } = sequence;
    const { alphabet, codes } = SymbolMap.encode(sequence, (size, bound) => codingPays(length, size, bound));
    const codeBits = codeBitsFor(alphabet.size);
    const levels = buildMatrix(codes, codeBits);
    // Without a map, the largest symbol is not stored, and every value that the levels can hold is a code.
    return new WaveletMatrix(length, codes === sequence ? new SymbolMap(2 ** codeBits) : alphabet, levels);
  }

  /**
   * Writes 1 to `pair[0]` if `symbol` is at `i`, and else 0, and `rank(symbol, i)` to `pair[1]`, in the time of one query.
   * Returns `pair`.
   */
  matchAndRank<Pair extends Integers>(symbol: number, i: number, pair: Pair): Pair {
    checkSymbol(symbol);
    checkIndex('position', i, this.length);
    checkPair(pair);
    const { levels } = this;
    const code = this.alphabet.codeOf(symbol);
    if (code < 0) return pair.fill(0, 0, 2) as Pair;
    let position = i | 0;
    let matches = 1;
    for (let depth = 0; depth < levels.length; depth++) {
      const digit = this.digitOf(code, depth);
      matches &= ((levels[depth].digitAt(position) ^ digit) - 1) >>> 31;
      position = levels[depth].step(digit, position);
    }
    pair[0] = matches;
    pair[1] = (position >>> 0) - this.startOf(code);
    return pair;
  }

  /**
   * The symbol that has `k` before it when those in [start, end) are sorted.
   * @throws RangeError unless k < end − start.
   */
  quantile(start: number, end: number, k: number): number {
    checkRange(start, end, this.length);
    checkIndex('k', k, end - start);
    return this.alphabet.symbolOf(codeOfRank(this.levels, start, end, k));
  }

  /** How many positions in [start, end) hold a symbol in [low, high). `high` is at most 2^32. */
  rangeCount(start: number, end: number, low: number, high: number): number {
    checkRange(start, end, this.length);
    checkInteger('low', low, 0, 2 ** 32);
    checkInteger('high', high, low, 2 ** 32);
    return this.countBelow(start, end, high) - this.countBelow(start, end, low);
  }

  /** The distinct symbols in [start, end) with their counts, ascending and at most `limit`, in O(log σ) time each. */
  distinct(start: number, end: number, { limit }: { readonly limit?: number } = {}): SymbolCounts {
    checkRange(start, end, this.length);
    return this.decoded(leastCodes(this.levels, start, end, applyLimit(end - start, limit)));
  }

  /**
   * The `k` most frequent symbols in [start, end) with their counts, the smaller symbol first in a tie; fewer if there
   * are no more. It is fast where a few symbols stand out, and visits all the distinct ones where none does.
   */
  topK(start: number, end: number, k: number): SymbolCounts {
    checkRange(start, end, this.length);
    checkInteger('k', k);
    return this.decoded(commonestCodes(this.levels, start, end, k));
  }

  private decoded({ symbols: codes, counts }: SymbolCounts): SymbolCounts {
    return { symbols: codes.map((code) => this.alphabet.symbolOf(code)), counts };
  }

  private countBelow(start: number, end: number, symbol: number): number {
    const code = this.alphabet.codesBelow(symbol);
    return code === this.alphabet.size ? end - start : countCodesBelow(this.levels, start, end, code);
  }

  protected codeAt(i: number): number {
    const { levels } = this;
    let code = 0;
    let position = i | 0;
    for (let depth = 0; depth < levels.length; depth++) {
      const digit = levels[depth].digitAt(position);
      code = (code << 2) | digit;
      position = levels[depth].step(digit, position);
    }
    scratch[1] = position;
    return code >>> 0;
  }

  protected codeAndRank(i: number, pair: Integers): number {
    const code = this.codeAt(i);
    pair[1] = scratch[1] - this.startOf(code);
    return code;
  }

  protected rankCode(code: number, i: number): number {
    if (code < this.starts.length) return this.descend(code, i) - this.starts[code];
    this.descendRange(code, 0, i, 0, scratch);
    return scratch[1] - scratch[0];
  }

  protected rankCodeRange(code: number, start: number, end: number, pair: Integers): void {
    this.descendRange(code, start, end, this.startOf(code), pair);
  }

  protected selectCode(code: number, k: number): number {
    // A position past its node stays past the node's ancestors, until some level has too few such digits.
    let position = this.startOf(code) + k;
    for (let depth = this.levels.length - 1; depth >= 0 && position >= 0; depth--) {
      position = this.levels[depth].up(this.digitOf(code, depth), position);
    }
    return position;
  }

  private digitOf(code: number, depth: number): number {
    return (code >>> digitShift(this.levels.length, depth)) & 3;
  }

  /** Where `i` ends up below the last level, following the digits of `code`. */
  private descend(code: number, i: number): number {
    const { levels } = this;
    let position = i | 0;
    for (let depth = 0; depth < levels.length; depth++) {
      position = levels[depth].step(this.digitOf(code, depth), position);
    }
    return position >>> 0;
  }

  /** Takes two positions down together, so that their cache misses overlap, and writes them less `origin`. */
  private descendRange(code: number, start: number, end: number, origin: number, pair: Integers): void {
    pair[0] = start;
    pair[1] = end;
    for (let depth = 0; depth < this.levels.length; depth++) {
      const digit = this.digitOf(code, depth);
      // A loop, as two calls would pass the budget for inlining.
      for (let side = 0; side < 2; side++) pair[side] = this.levels[depth].down(digit, pair[side]);
    }
    pair[0] -= origin;
    pair[1] -= origin;
  }

  private startOf(code: number): number {
    return code < this.starts.length ? this.starts[code] : this.descend(code, 0);
  }

  protected override derived(): Record<string, Field> {
    return { ...super.derived(), starts: this.starts };
  }

  toRecord(): StructureRecord {
    const fields = { length: this.length, levels: this.levels, ...this.alphabet.fields() };
    return { kind: 'WaveletMatrix', version: 1, fields };
  }

  static fromRecord(record: RecordReader): WaveletMatrix {
    record.expect('WaveletMatrix', 1);
    const length = record.integer('length', 0, MAX_ARRAY_LENGTH);
    const levels = record.records('levels').map((level) => DigitLevel.fromRecord(level, length));
    const codeBits = levels.reduce((sum, level) => sum + level.width, 0);
    record.check(codeBits <= 32 && levels.slice(1).every((level) => level.width === 2), 'levels');
    return new WaveletMatrix(length, SymbolMap.read(record, 2 ** codeBits, { fewer: true }), levels);
  }

  static fromBytes(bytes: Stored): WaveletMatrix {
    return WaveletMatrix.fromRecord(readRecord(bytes));
  }
}
