import { type Field, type Integers, type RankedSequence, Structure } from '@refrain/core';
import { checkIndex, checkInteger, checkPair, checkRange, checkSymbol } from '@refrain/core/toolkit';
import type { SymbolMap } from './symbol-map.js';

/** Carries the two results of an inner query. They are read at once, before any other query can replace them. */
export const scratch = /* @__PURE__ */ new Uint32Array(2);

/** The checked queries of every sequence here. A subclass answers them unchecked, on the codes of the alphabet. */
export abstract class CodedSequence extends Structure implements RankedSequence {
  protected constructor(
    readonly length: number,
    protected readonly alphabet: SymbolMap,
  ) {
    super();
  }

  protected abstract codeAt(i: number): number;
  /** As `codeAt`, and writes the code's rank at `i` to `pair[1]`. */
  protected abstract codeAndRank(i: number, pair: Integers): number;
  protected abstract rankCode(code: number, i: number): number;
  protected abstract rankCodeRange(code: number, start: number, end: number, pair: Integers): void;
  /** `k` is less than the length, but the code may occur less often. */
  protected abstract selectCode(code: number, k: number): number;

  /** The symbol at `i`. */
  get(i: number): number {
    checkIndex('position', i, this.length);
    return this.alphabet.symbolOf(this.codeAt(i));
  }

  /** How often `symbol` occurs in [0, i). */
  rank(symbol: number, i: number): number {
    checkSymbol(symbol);
    checkInteger('position', i, 0, this.length);
    const code = this.alphabet.codeOf(symbol);
    return code < 0 ? 0 : this.rankCode(code, i);
  }

  /** The position of the occurrence of `symbol` that has `k` before it, or −1. */
  select(symbol: number, k: number): number {
    checkSymbol(symbol);
    checkInteger('k', k);
    const code = this.alphabet.codeOf(symbol);
    return code < 0 || k >= this.length ? -1 : this.selectCode(code, k);
  }

  /** Writes the symbol at `i` to `pair[0]`, and how often it occurs in [0, i) to `pair[1]`. Returns `pair`. */
  getAndRank<Pair extends Integers>(i: number, pair: Pair): Pair {
    checkIndex('position', i, this.length);
    checkPair(pair);
    pair[0] = this.alphabet.symbolOf(this.codeAndRank(i, pair));
    return pair;
  }

  /** Writes `rank(symbol, start)` to `pair[0]` and `rank(symbol, end)` to `pair[1]`. Returns `pair`. */
  rankRange<Pair extends Integers>(symbol: number, start: number, end: number, pair: Pair): Pair {
    checkSymbol(symbol);
    checkRange(start, end, this.length);
    checkPair(pair);
    const code = this.alphabet.codeOf(symbol);
    if (code < 0) pair[0] = pair[1] = 0;
    else this.rankCodeRange(code, start, end, pair);
    return pair;
  }

  protected override derived(): Record<string, Field> {
    return this.alphabet.derived();
  }
}
