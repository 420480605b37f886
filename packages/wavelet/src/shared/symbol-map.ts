import { BitVector, EliasFano } from '@refrain/bitvectors';
import { Alphabet, type Field, type RecordReader, type Symbols } from '@refrain/core';
import { bitLength, queryingParts } from '@refrain/core/toolkit';

/** Symbols are marked in a bitvector while at least one value in this many is in use. */
const MAX_SPREAD_OF_BITS = 8;
const MAX_TABLE_ENTRIES = 512;

/** A sequence, rewritten in the codes of its alphabet. */
export interface Coded {
  readonly alphabet: SymbolMap;
  /** May be the caller's own array, so it must not be changed. */
  readonly codes: Symbols;
}

/**
 * Maps σ symbols below u to the codes 0 … σ − 1, in order. Unlike `Alphabet` it takes a few bits a symbol, not words:
 * none if the symbols are their own codes, a bitvector if they are dense, and Elias-Fano if they are sparse.
 *
 * It is a part for other structures: its owner stores its `fields`, and checks the arguments of its methods.
 *
 * @example
 * const { alphabet, codes } = SymbolMap.encode(Uint32Array.of(900, 7, 900));
 * [...codes]; // [ 1, 0, 1 ]
 * alphabet.symbolOf(1); // 900
 */
export class SymbolMap {
  /** One more than the largest symbol. */
  private readonly bound: number;
  private readonly codeTable: Int32Array;
  private readonly symbolTable: Uint32Array;

  /** Without `symbols`, the symbols 0 … `size` − 1 are their own codes. */
  constructor(
    readonly size: number,
    private readonly symbols?: BitVector | EliasFano,
  ) {
    this.bound = size === 0 ? 0 : this.findSymbol(size - 1) + 1;
    const entries = (count: number) => ({ length: symbols && count <= MAX_TABLE_ENTRIES ? count : 0 });
    this.symbolTable = Uint32Array.from(entries(size), (_, code) => this.findSymbol(code));
    this.codeTable = Int32Array.from(entries(this.bound), (_, symbol) => this.findCode(symbol));
  }

  /**
   * Rewrites `sequence` in codes. If `pays(σ, u)` is false, no map is made, and every value below u is its own code.
   */
  static encode(sequence: Symbols, pays = (_size: number, _bound: number) => true): Coded {
    const used = Alphabet.from(sequence);
    const { size } = used;
    const bound = size === 0 ? 0 : used.symbolOf(size - 1) + 1;
    if (size === bound || !pays(size, bound)) return { alphabet: new SymbolMap(bound), codes: sequence };
    const sorted = new Uint32Array(size).map((_, code) => used.symbolOf(code));
    const dense = bound <= MAX_SPREAD_OF_BITS * size && bound < 2 ** 32;
    const symbols = dense ? BitVector.fromPositions(bound, sorted, { engine: 'javascript' }) : EliasFano.from(sorted);
    return { alphabet: new SymbolMap(size, symbols), codes: used.encode(sequence) };
  }

  /** The code of `symbol`, or −1. */
  codeOf(symbol: number): number {
    if (symbol >= this.bound) return -1;
    if (this.symbols === undefined) return symbol;
    return symbol < this.codeTable.length ? this.codeTable[symbol] : this.findCode(symbol);
  }

  symbolOf(code: number): number {
    if (this.symbols === undefined) return code;
    return code < this.symbolTable.length ? (this.symbolTable[code] ?? 0) : this.findSymbol(code);
  }

  /** How many codes stand for symbols less than `symbol`. */
  codesBelow(symbol: number): number {
    const { symbols } = this;
    if (symbol >= this.bound) return this.size;
    if (symbols === undefined) return symbol;
    return 'ones' in symbols ? symbols.rank1(symbol) : symbols.rank(symbol);
  }

  private findCode(symbol: number): number {
    const { symbols } = this;
    const code = this.codesBelow(symbol);
    const present = symbols && 'ones' in symbols ? symbols.get(symbol) : this.findSymbol(code) === symbol;
    return present ? code : -1;
  }

  private findSymbol(code: number): number {
    const { symbols } = this;
    if (symbols === undefined) return code;
    return 'ones' in symbols ? symbols.select1(code) : symbols.get(code);
  }

  /** What the owner stores for the map, among its own fields. */
  fields(): Record<string, Field> {
    return this.symbols ? { symbols: this.symbols } : {};
  }

  /** The tables that the map holds beside `fields`, for its owner's space report. */
  derived(): Record<string, Field> {
    return this.symbols ? { codeTable: this.codeTable, symbolTable: this.symbolTable } : {};
  }

  /** The map in its owner's record. It has `size` codes or, if `fewer` is set, at most that many. */
  static read(owner: RecordReader, size: number, { fewer = false } = {}): SymbolMap {
    if (!owner.has('symbols')) return new SymbolMap(size);
    const record = owner.record('symbols');
    const symbols =
      record.kind === 'BitVector'
        ? BitVector.fromRecord(record, { engine: 'javascript' })
        : EliasFano.fromRecord(record);
    const stored = 'ones' in symbols ? symbols.ones : symbols.length;
    owner.check(fewer ? stored <= size : stored === size, 'symbols');
    const map = queryingParts(() => new SymbolMap(stored, symbols));
    owner.check(map.bound <= 2 ** 32, 'symbols');
    return map;
  }
}

/** How often each code occurs. */
export function countCodes({ alphabet, codes }: Coded): Uint32Array {
  const counts = new Uint32Array(alphabet.size);
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
  return counts;
}

/** The bits needed for `codes` distinct codes. */
export function codeBitsFor(codes: number): number {
  return bitLength(Math.max(0, codes - 1));
}
