import {
  type BwtMatch,
  type BwtRuns,
  type Engine,
  type EngineOptions,
  type EngineReport,
  type Extension,
  type IndexBwt,
  type Integers,
  type LongestMatch,
  type Range,
  type RecordReader,
  type RowToehold,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type SymbolTally,
  type Text,
  type Toehold,
} from '@refrain/core';
import {
  checkArray,
  checkIndex,
  checkInteger,
  checkIntegers,
  checkRange,
  checkSymbol,
  firstWhere,
  integerArray,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { FROM_EMPTY, WHOLE } from '../assembly/layout.js';
import { SENTINEL_HEAD } from './coded-runs.js';
import { MoveEngine, type Search } from './move/engine.js';
import { LfTable } from './move/lf-table.js';
import { Cursor, type MoveCursor, type MoveOptions } from './move/move-table.js';
import { type Foothold, pastTextStart, readForwards, type SearchableBwt } from './searchable-bwt.js';
import { extend, tally } from './tally.js';

/** A row that follows LF, and so reads the text from right to left, in O(1) time a step. */
export interface BwtCursor extends MoveCursor {
  /** The symbol in the row `position`: −1 in the sentinel's. */
  readonly symbol: number;
}

/**
 * A run-length BWT as a balanced move table for LF (NT §3.1, §4.1), in O(r) words: about 12 bytes a run.
 *
 * A step of LF takes O(1) time. A symbol of a search takes O(1) time if the ends of the range have that symbol or lie
 * near it, and O(log σ) otherwise. A query that is given a row first finds its interval, in O(log r) time.
 *
 * @example
 * const table = MoveBwt.from(runsOf(bwt('banana')));
 * table.count('ana'); // 2
 * table.extractBefore(0, 4); // the bytes of 'nana'
 */
export class MoveBwt extends Structure implements SearchableBwt, IndexBwt, EngineReport {
  readonly length: number;
  readonly runs: number;
  /** The intervals of the move table: the runs, some of them cut by balancing. */
  readonly phrases: number;
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly moves: MoveEngine;
  private readonly headOfSymbol: Int32Array;

  private constructor(
    private readonly table: LfTable,
    options: EngineOptions,
  ) {
    super();
    const forKernels = table.forKernels();
    this.length = table.length;
    this.runs = table.runStarts.ones;
    this.phrases = table.lf.count;
    this.moves = new MoveEngine(table.lf, options, forKernels);
    this.headOfSymbol = forKernels.headOfSymbol;
    this.engine = this.moves.engine;
    this.engineReason = this.moves.engineReason;
  }

  /**
   * Takes O(r log r) time.
   * @throws RangeError unless `runs` are maximal runs, with one sentinel among them.
   */
  static from(runs: BwtRuns, options: MoveOptions = {}): MoveBwt {
    return new MoveBwt(LfTable.from(runs, options), options);
  }

  search(pattern: Text): BwtMatch {
    return new MoveMatch(this.table, this.moves).takeAll(toSymbols('pattern', pattern), FROM_EMPTY);
  }

  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    return new MoveMatch(this.table, this.moves).take(symbols, start, end, FROM_EMPTY);
  }

  /**
   * The rows whose suffixes start with any symbol from `first` to `last`, both included.
   * @example
   * const { start, end } = MoveBwt.from(runsOf(bwt('banana'))).searchBetween(0x62, 0x6e).prepend('a');
   * end - start; // 2: an a before any of b to n
   */
  searchBetween(first: number, last: number): LongestMatch {
    const { alphabet, lf, heads } = this.table;
    checkSymbol(first);
    checkSymbol(last);
    const firstHead = 1 + firstWhere(0, alphabet.size, (code) => alphabet.symbolOf(code) >= first);
    const lastHead = firstWhere(0, alphabet.size, (code) => alphabet.symbolOf(code) > last);
    const match = new MoveMatch(this.table, this.moves);
    if (firstHead > lastHead) return match;
    const top = { interval: heads.first(firstHead), low: lf.lowStart(heads.first(firstHead)) };
    const bottom = { interval: heads.last(lastHead), low: lf.lowLast(heads.last(lastHead)) };
    const toehold = top.interval;
    lf.step(top);
    lf.step(bottom);
    const ends = { firstInterval: top.interval, first: top.low, lastInterval: bottom.interval, last: bottom.low };
    return match.become({ ...ends, toeholdInterval: toehold, steps: 1 });
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: Text): number {
    return this.moves.count(toSymbols('pattern', pattern));
  }

  /** `count` for each of `patterns`. They are searched side by side, which is faster than one after another. */
  countMany(patterns: readonly Text[]): Integers {
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length);
    this.moves.countAll(patterns, counts);
    return counts;
  }

  get(row: number): number {
    return this.cursor(row).symbol;
  }

  rank(symbol: number, row: number): number {
    const { table } = this;
    const head = table.alphabet.codeOf(symbol) + 1;
    checkInteger('row', row, 0, this.length);
    if (head === SENTINEL_HEAD || row === 0) return 0;
    return table.lfFrom(head, table.runOf(row - 1), row) - table.lfFrom(head, 0, 0);
  }

  lf(row: number): number {
    return this.cursor(row).step();
  }

  psi(row: number): number {
    checkIndex('row', row, this.length);
    return this.table.psi(row).row;
  }

  /** A cursor at `row`. */
  cursor(row: number): BwtCursor {
    checkIndex('row', row, this.length);
    return new LfCursor(this.table, this.moves, row);
  }

  symbolCounts(): SymbolTally {
    return tally(this.table, 0, this.length);
  }

  /** The symbols in the rows [start, end), without the sentinel. It takes a step for each run or each symbol of the text. */
  tally(start: number, end: number): SymbolTally {
    return tally(this.table, start, end);
  }

  extend(rows: Range, symbol: number): Extension {
    return extend(this.table, rows, symbol);
  }

  extractBefore(row: number, length: number, skip = 0): Symbols {
    checkIndex('row', row, this.length);
    checkIndex('length', length, this.length);
    checkIndex('skip', skip, this.length);
    const text = symbolArray(length, this.table.alphabet.bytesPerSymbol);
    const places = [this.table.lf.placeOf(row)];
    if (this.moves.extract(places, skip) < 0 && this.moves.extract(places, length, text) < 0) return text;
    throw pastTextStart(row, length + skip);
  }

  /** `extractBefore(row, length)` for each of `rows`, in one array, and faster than one after another. */
  extractBlocks(rows: ArrayLike<number>, length: number): Symbols {
    const { alphabet, lf } = this.table;
    checkIntegers('rows', rows, this.length);
    checkIndex('length', length, this.length);
    const text = symbolArray(rows.length * length, alphabet.bytesPerSymbol);
    const places = Array.from(rows, (row) => lf.placeOf(row));
    const stopped = this.moves.extract(places, length, text);
    if (stopped >= 0) throw pastTextStart(rows[stopped], length);
    return text;
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one, in O(log r) time each. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length);
    checkInteger('length', length);
    return readForwards(this.table.alphabet, row, Math.min(length, this.length), (at) => this.table.psi(at));
  }

  /** A toehold within `distance` of `row`, if `distance` steps of LF find one. */
  footholdNear(row: number, distance: number): Foothold | undefined {
    checkIndex('row', row, this.length);
    checkInteger('distance', distance);
    return this.moves.toeholds(this.table.runStarts, this.table.runOf(row), row, 0, 1, distance)[0];
  }

  toRuns(): BwtRuns {
    return this.table.toRuns();
  }

  verify(): void {
    this.table.verify();
  }

  protected override derived() {
    return { kmers: this.moves.kmerCells, symbols: this.headOfSymbol };
  }

  toRecord(): StructureRecord {
    const { alphabet, lf, heads, runStarts } = this.table;
    return { kind: 'MoveBwt', version: 1, fields: { alphabet, lf, heads, runStarts } };
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): MoveBwt {
    return new MoveBwt(LfTable.fromRecord(record.expect('MoveBwt', 1)), options);
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): MoveBwt {
    return MoveBwt.fromRecord(readTables(bytes, ['MoveBwt'], options), options);
  }
}

class LfCursor extends Cursor implements BwtCursor {
  constructor(
    private readonly table: LfTable,
    moves: MoveEngine,
    row: number,
  ) {
    super(table.lf, moves, table.runOf(row), row | 0);
  }

  get symbol(): number {
    const head = this.table.headOf(this.interval);
    return head === SENTINEL_HEAD ? -1 : this.table.alphabet.symbolOf(head - 1);
  }
}

/** The `steps` of a match that has no rows. */
const EMPTY = -1;

/** A new match is empty. It is changed only by `take`, `takeAll` and `become`, before it is handed out. */
class MoveMatch implements LongestMatch, Search {
  firstInterval = 0;
  first = 0;
  lastInterval = 0;
  last = 0;
  toeholdInterval = 0;
  steps = EMPTY;
  stop = 0;

  constructor(
    private readonly table: LfTable,
    private readonly moves: MoveEngine,
  ) {}

  get start(): number {
    return this.steps === EMPTY ? 0 : this.table.lf.position(this.firstInterval, this.first);
  }

  get end(): number {
    return this.steps === EMPTY ? 0 : this.table.lf.position(this.lastInterval, this.last) + 1;
  }

  prepend(prefix: Text): BwtMatch {
    return new MoveMatch(this.table, this.moves).become(this).takeAll(toSymbols('pattern', prefix), 0);
  }

  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    return new MoveMatch(this.table, this.moves).become(this).take(symbols, start, end, 0);
  }

  toehold(): Toehold {
    return { run: this.table.runStarts.rank1(this.toeholdInterval), steps: this.steps };
  }

  toeholdsEvery(spacing: number, count: number, distance: number): RowToehold[] {
    const { start } = this;
    checkInteger('spacing', spacing, 1, 2 ** 32 - 1);
    checkInteger('count', count, 0, Math.floor((this.end - 1 - start) / spacing));
    checkInteger('distance', distance);
    return this.moves.toeholds(this.table.runStarts, this.firstInterval, start, spacing, count, distance);
  }

  take(symbols: Symbols, start: number, end: number, flags: number): this {
    checkRange(start, end, symbols.length);
    const isEmpty = this.steps === EMPTY && !(flags & FROM_EMPTY);
    this.stop = isEmpty ? end : this.moves.prepend(this, symbols, start, end, flags);
    return this;
  }

  takeAll(symbols: Symbols, flags: number): MoveMatch {
    return this.take(symbols, 0, symbols.length, flags | WHOLE).stop === 0
      ? this
      : new MoveMatch(this.table, this.moves);
  }

  become(other: Search): this {
    this.firstInterval = other.firstInterval;
    this.first = other.first;
    this.lastInterval = other.lastInterval;
    this.last = other.last;
    this.toeholdInterval = other.toeholdInterval;
    this.steps = other.steps;
    return this;
  }
}
