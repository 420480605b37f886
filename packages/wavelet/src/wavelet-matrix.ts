import { BitVector } from '@refrain/bitvectors';
import {
  type RecordReader,
  readRecord,
  type Sequence,
  type Stored,
  Structure,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkIndex, checkInteger, checkRange, checkSymbol, toSequence } from '@refrain/core/internal';
import { buildLevels } from './build-matrix.js';

/** Where each symbol starts below the last level is tabled for alphabets up to this size, if that is cheap. */
const MAX_TABLED_SYMBOLS = 512;
const MIN_LENGTH_PER_TABLED_SYMBOL = 64;

/**
 * A sequence of n symbols below σ ≤ 2^32 in ⌈log₂ σ⌉ bitvectors of n bits. Every query takes O(log σ) time.
 *
 * Level l holds bit l, from the top, of every symbol. On the way to the next level, the symbols whose bit is 0 move
 * in front of the others. Claude, Navarro and Ordóñez 2015.
 *
 * @example
 * const digits = WaveletMatrix.from([3, 1, 4, 1, 5]);
 * digits.rank(1, 4); // 2
 * digits.select(1, 1); // 3
 * digits.quantile(0, 3, 1); // 3, the median of 3, 1, 4
 */
export class WaveletMatrix extends Structure implements Sequence {
  /** One more than the largest symbol that the levels can hold. */
  private readonly symbolBound: number;
  private readonly symbolStarts: Uint32Array;

  private constructor(
    readonly length: number,
    private readonly levels: readonly BitVector[],
  ) {
    super();
    this.symbolBound = 2 ** levels.length;
    const tabled = this.symbolBound <= Math.min(MAX_TABLED_SYMBOLS, length / MIN_LENGTH_PER_TABLED_SYMBOL);
    this.symbolStarts = new Uint32Array(tabled ? this.symbolBound : 0).map((_, symbol) => this.descend(symbol, 0));
  }

  static from(symbols: Text | ArrayLike<number>): WaveletMatrix {
    const sequence = toSequence('symbols', symbols);
    return new WaveletMatrix(sequence.length, buildLevels(sequence));
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    let symbol = 0;
    let position = i;
    for (const level of this.levels) {
      const bit = level.get(position);
      symbol = symbol * 2 + bit;
      position = this.down(level, bit, position);
    }
    return symbol;
  }

  rank(symbol: number, i: number): number {
    checkSymbol(symbol);
    checkInteger('position', i, 0, this.length);
    return symbol < this.symbolBound ? this.descend(symbol, i) - this.startOf(symbol) : 0;
  }

  select(symbol: number, k: number): number {
    checkInteger('k', k);
    if (k >= this.rank(symbol, this.length)) return -1;
    let position = this.startOf(symbol) + k;
    for (let depth = this.levels.length - 1, shift = 0; depth >= 0; depth--, shift++) {
      const level = this.levels[depth];
      position =
        (symbol >>> shift) & 1 ? level.select1(position - (this.length - level.ones)) : level.select0(position);
    }
    return position;
  }

  /**
   * The symbol that has `k` before it when those in [start, end) are sorted.
   * @throws RangeError unless k < end − start.
   */
  quantile(start: number, end: number, k: number): number {
    checkRange(start, end, this.length);
    checkIndex('k', k, end - start);
    let symbol = 0;
    let [from, to, rest] = [start, end, k];
    for (const level of this.levels) {
      const zeros = level.rank0(to) - level.rank0(from);
      const bit = rest < zeros ? 0 : 1;
      rest -= bit * zeros;
      symbol = symbol * 2 + bit;
      from = this.down(level, bit, from);
      to = this.down(level, bit, to);
    }
    return symbol;
  }

  /** Where `position` of `level` goes on the next level, among the symbols that have `bit`. */
  private down(level: BitVector, bit: number, position: number): number {
    const ones = level.rank1(position);
    return bit === 0 ? position - ones : this.length - level.ones + ones;
  }

  /** Where `i` ends up below the last level, following the bits of `symbol`. */
  private descend(symbol: number, i: number): number {
    const { levels } = this;
    let position = i;
    for (let depth = 0; depth < levels.length; depth++) {
      position = this.down(levels[depth], (symbol >>> (levels.length - 1 - depth)) & 1, position);
    }
    return position;
  }

  private startOf(symbol: number): number {
    return symbol < this.symbolStarts.length ? this.symbolStarts[symbol] : this.descend(symbol, 0);
  }

  protected override derived() {
    return { symbolStarts: this.symbolStarts };
  }

  toRecord(): StructureRecord {
    return { kind: 'WaveletMatrix', version: 1, fields: { length: this.length, levels: this.levels } };
  }

  static fromRecord(record: RecordReader): WaveletMatrix {
    record.expect('WaveletMatrix', 1);
    const length = record.integer('length');
    const levels = record.records('levels').map((level) => BitVector.fromRecord(level));
    record.check(levels.length <= 32 && levels.every((level) => level.length === length), 'levels');
    return new WaveletMatrix(length, levels);
  }

  static fromBytes(bytes: Stored): WaveletMatrix {
    return WaveletMatrix.fromRecord(readRecord(bytes));
  }
}
