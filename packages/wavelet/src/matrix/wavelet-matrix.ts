import { BitVector } from '@refrain/bitvectors';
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
  checkRange,
  MAX_ARRAY_LENGTH,
  toSequence,
} from '@refrain/core/internal';
import { buildLevels } from '../shared/build-levels.js';
import { CodedSequence, scratch } from '../shared/coded-sequence.js';
import { Levels, MAX_DEPTH } from '../shared/levels.js';
import { SymbolMap } from '../shared/symbol-map.js';
import { commonestCodes, leastCodes, type SymbolCounts } from './symbol-counts.js';

/** Where each code starts below the last level is tabled if that costs at most half a bit a position. */
const MIN_LENGTH_PER_TABLED_CODE = 64;

const heightFor = (codes: number) => bitLength(Math.max(0, codes - 1));

/** Whether the levels that dense codes save outweigh, by far, a map that also costs time. */
function codingPays(length: number, size: number, bound: number): boolean {
  return (heightFor(bound) - heightFor(size)) * length > 2 * size * (3 + bitLength(Math.floor(bound / size))) + 256;
}

/**
 * A sequence of n symbols, σ of them distinct, in ⌈log₂ σ⌉ bitvectors of n bits. `get`, `rank`, `select`, `quantile`
 * and `rangeCount` take O(log σ) time.
 *
 * Level l holds bit l, from the top, of every symbol. A sparse alphabet is first mapped to dense codes, in order,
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
    private readonly levels: Levels,
  ) {
    super(length, alphabet);
    const tabled = alphabet.size <= length / MIN_LENGTH_PER_TABLED_CODE;
    this.starts = new Uint32Array(tabled ? alphabet.size : 0).map((_, code) => this.descend(code, 0));
  }

  static from(symbols: Text | ArrayLike<number>): WaveletMatrix {
    const sequence = toSequence('symbols', symbols);
    const { length } = sequence;
    const { alphabet, codes } = SymbolMap.encode(sequence, (size, bound) => codingPays(length, size, bound));
    const height = heightFor(alphabet.size);
    const levels = buildLevels(codes, new Array(height).fill(length), BitVector);
    // Without a map, the largest symbol is not stored, and every value that the levels can hold is a code.
    return new WaveletMatrix(length, codes === sequence ? new SymbolMap(2 ** height) : alphabet, levels);
  }

  /**
   * The symbol that has `k` before it when those in [start, end) are sorted.
   * @throws RangeError unless k < end − start.
   */
  quantile(start: number, end: number, k: number): number {
    checkRange(start, end, this.length);
    checkIndex('k', k, end - start);
    const { levels } = this;
    let code = 0;
    for (let depth = 0, from = start, to = end, rest = k; depth < levels.height; depth++) {
      const zeros = levels.down(depth, 0, to) - levels.down(depth, 0, from);
      const bit = rest < zeros ? 0 : 1;
      rest -= bit * zeros;
      code = (code << 1) | bit;
      from = levels.down(depth, bit, from);
      to = levels.down(depth, bit, to);
    }
    return this.alphabet.symbolOf(code >>> 0);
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
    const { levels } = this;
    const code = this.alphabet.codesBelow(symbol);
    if (code === this.alphabet.size) return end - start;
    const path = this.pathOf(code);
    let count = 0;
    for (let depth = 0, from = start, to = end; path !== 0 && depth < levels.height && from < to; depth++) {
      const bit = (path << depth) >>> 31;
      const width = to - from;
      from = levels.down(depth, bit, from);
      to = levels.down(depth, bit, to);
      count += bit * (width - (to - from));
    }
    return count;
  }

  protected codeAt(i: number): number {
    const { levels } = this;
    let code = 0;
    let position = i;
    for (let depth = 0; depth < levels.height; depth++) {
      const bit = levels.bitAt(depth, position);
      code = (code << 1) | bit;
      position = levels.down(depth, bit, position);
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
    this.levels.descendRange(this.pathOf(code), this.levels.height, 0, i, 0, scratch);
    return scratch[1] - scratch[0];
  }

  protected rankCodeRange(code: number, start: number, end: number, pair: Integers): void {
    this.levels.descendRange(this.pathOf(code), this.levels.height, start, end, this.startOf(code), pair);
  }

  protected selectCode(code: number, k: number): number {
    return this.levels.ascend(this.pathOf(code), this.levels.height, this.startOf(code) + k);
  }

  private pathOf(code: number): number {
    return code << (MAX_DEPTH - this.levels.height);
  }

  private descend(code: number, i: number): number {
    return this.levels.descend(this.pathOf(code), this.levels.height, i);
  }

  private startOf(code: number): number {
    return code < this.starts.length ? this.starts[code] : this.descend(code, 0);
  }

  protected override derived(): Record<string, Field> {
    return { ...super.derived(), starts: this.starts };
  }

  toRecord(): StructureRecord {
    const fields = { length: this.length, levels: this.levels.bits, ...this.alphabet.fields() };
    return { kind: 'WaveletMatrix', version: 1, fields };
  }

  static fromRecord(record: RecordReader): WaveletMatrix {
    record.expect('WaveletMatrix', 1);
    const length = record.integer('length', 0, MAX_ARRAY_LENGTH);
    const bits = record.records('levels').map((level) => BitVector.fromRecord(level));
    record.check(bits.length <= MAX_DEPTH && bits.every((level) => level.length === length), 'levels');
    return new WaveletMatrix(length, SymbolMap.read(record, 2 ** bits.length, { fewer: true }), new Levels(bits));
  }

  static fromBytes(bytes: Stored): WaveletMatrix {
    return WaveletMatrix.fromRecord(readRecord(bytes));
  }
}
