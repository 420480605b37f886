import {
  Alphabet,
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
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type SymbolTally,
  type Text,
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
  lowerBound,
  sameBytes,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { CLOSES_RUN, MAX_QUERIES, OPENS_RUN, UNKNOWN_BORDERS } from '../assembly/block-layout.js';
import { BlockEngine } from './blocks/engine.js';
import { BlockPages, type PageTables } from './blocks/pages.js';
import { type RunChunk, runChunksOf } from './blocks/reader.js';
import { BlockMatch, BlockSearch } from './blocks/search.js';
import { BlockBuilder, type BwtBuilder } from './blocks/writer.js';
import { checkRuns, decodeRuns, inconsistent, SENTINEL_HEAD } from './coded-runs.js';
import { type Forward, pastTextStart, readForwards } from './searchable-bwt.js';

/** So many walks go side by side: enough to overlap their cache misses. */
const BATCH_WALKS = 32;

/** `from` codes so many runs at a time. */
const CHUNK_RUNS = 2 ** 12;

/**
 * A BWT in blocks, each of which holds runs, or packed symbols where runs are short. It takes 1.3 to 3 bytes a run on
 * repetitive text, and under 3 bits a base on DNA that does not repeat.
 *
 * A step scans one block, of some dozens of runs, with SIMD; past 255 symbols, one for each byte of a symbol's rank. So
 * it takes O(1) time beside finding the block's page, and `psi` O(log n). The blocks may take up to 4 GiB.
 * Díaz-Domínguez, Dönges, Puglisi and Salmela 2023.
 *
 * @example
 * const blocks = BlockBwt.from(runsOf(bwt('banana')));
 * blocks.count('ana'); // 2
 * blocks.extractBefore(0, 4); // the bytes of 'nana'
 */
export class BlockBwt extends Structure implements IndexBwt, EngineReport {
  readonly length: number;
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly steps: BlockEngine;
  private readonly searches: BlockSearch;

  private constructor(
    /** The symbols of the text. */
    readonly alphabet: Alphabet,
    readonly runs: number,
    tables: PageTables,
    options: EngineOptions,
  ) {
    super();
    this.steps = new BlockEngine(tables, options);
    this.searches = new BlockSearch(this, alphabet, this.steps);
    this.length = this.steps.pages.length;
    this.engine = this.steps.engine;
    this.engineReason = this.steps.engineReason;
  }

  /** @throws RangeError unless `runs` are maximal runs, with one sentinel among them. */
  static from(runs: BwtRuns, options: EngineOptions = {}): BlockBwt {
    const { alphabet, symbols, length } = checkRuns(runs);
    const builder = BlockBwt.builder(alphabet, length, options);
    const heads = new Uint32Array(Math.min(CHUNK_RUNS, symbols.length));
    const lengths = new Float64Array(heads.length);
    for (let first = 0; first < symbols.length; first += CHUNK_RUNS) {
      const count = Math.min(CHUNK_RUNS, symbols.length - first);
      for (let i = 0, run = first; i < count; i++, run++) {
        heads[i] = run === runs.sentinelRun ? SENTINEL_HEAD : alphabet.codeOf(symbols[run]) + 1;
        lengths[i] = runs.lengths[run];
      }
      builder.append({ heads: heads.subarray(0, count), lengths: lengths.subarray(0, count) });
    }
    return builder.finish();
  }

  /** Takes the runs chunk by chunk. `length` is the number of rows, and `alphabet` may have symbols that the text lacks. */
  static builder(alphabet: Alphabet, length: number, options: EngineOptions = {}): BwtBuilder<BlockBwt> {
    return new BlockBuilder(
      alphabet.size,
      length,
      options,
      (runs, tables) => new BlockBwt(alphabet, runs, tables, options),
    );
  }

  search(pattern: Text): BwtMatch {
    const symbols = toSymbols('pattern', pattern);
    return this.searches.reachFromEmpty(symbols, 0, symbols.length).ifWhole();
  }

  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    checkRange(start, end, symbols.length);
    return this.searches.reachFromEmpty(symbols, start, end);
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: Text): number {
    const { start, end } = this.search(pattern);
    return end - start;
  }

  /** `count` for each of `patterns`. They are searched side by side, which is faster than one after another. */
  countMany(patterns: readonly Text[]): Integers {
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length);
    this.searches.countAll(patterns, counts);
    return counts;
  }

  get(row: number): number {
    this.lf(row);
    return this.steps.heads[0] === SENTINEL_HEAD ? -1 : this.alphabet.symbolOf(this.steps.heads[0] - 1);
  }

  rank(symbol: number, row: number): number {
    const { start, end } = this.step({ start: 0, end: row }, symbol);
    return end - start;
  }

  lf(row: number): number {
    checkIndex('row', row, this.length);
    this.steps.starts[0] = row;
    this.steps.lfAll(1);
    return this.steps.starts[0];
  }

  /**
   * Replaces each of `rows` by its `lf`. They go side by side, which is faster than one after another.
   * @param borders if given, gets 1 for each row that is the first of its run, 2 for the last, and 3 for both
   */
  lfMany(rows: Float64Array, borders?: Uint8Array): void {
    const { steps, length } = this;
    const { starts } = steps;
    if (borders) checkInteger('borders.length', borders.length, rows.length);
    for (let first = 0; first < rows.length; first += MAX_QUERIES) {
      const count = Math.min(MAX_QUERIES, rows.length - first);
      for (let i = 0; i < count; i++) {
        checkIndex('each of rows', rows[first + i], length);
        starts[i] = rows[first + i];
      }
      steps.lfAll(count, borders !== undefined);
      if (borders) this.takeBorders(rows, borders, first, count);
      else for (let i = 0; i < count; i++) rows[first + i] = starts[i];
    }
  }

  /** Takes the answers of a batch. Where the kernel has not seen a row's neighbours, they are looked up. */
  private takeBorders(rows: Float64Array, borders: Uint8Array, first: number, count: number): void {
    const { steps, length } = this;
    // A lookup overwrites only the first cell of the batch, which has been read by then.
    for (let i = 0; i < count; i++) {
      const row = rows[first + i];
      let seen = steps.borders[i];
      rows[first + i] = steps.starts[i];
      if (seen & UNKNOWN_BORDERS || row === length - 1) {
        const symbol = this.get(row);
        seen = row === 0 || this.get(row - 1) !== symbol ? OPENS_RUN : 0;
        if (row === length - 1 || this.get(row + 1) !== symbol) seen |= CLOSES_RUN;
      }
      borders[first + i] = seen;
    }
  }

  /**
   * Backward search for strings that need not occur. Each of `ranks` counts the suffixes that are smaller than some
   * string, and is replaced by the count for that string with the symbol at the same index before it.
   * @example
   * const ranks = Float64Array.of(4); // b, which comes after the empty suffix, a, ana and anana
   * BlockBwt.from(runsOf(bwt('banana'))).prependRanks(Uint8Array.of(0x61), ranks);
   * ranks[0]; // 2: ab comes after the empty suffix and a
   */
  prependRanks(symbols: Symbols, ranks: Float64Array): void {
    const { steps, alphabet, length } = this;
    const { starts, ends, heads, patterns } = steps;
    checkInteger('symbols.length', symbols.length, ranks.length);
    for (let first = 0; first < ranks.length; first += MAX_QUERIES) {
      const count = Math.min(MAX_QUERIES, ranks.length - first);
      for (let i = 0; i < count; i++) {
        const code = alphabet.codeOf(symbols[first + i]);
        checkInteger('each of ranks', ranks[first + i], 0, length);
        // A symbol that the text lacks comes after all rows of the next smaller one.
        heads[i] = 1;
        patterns[i] = code < 0 ? this.codesBelow(symbols[first + i]) : code + 1;
        starts[i] = ends[i] = code < 0 ? length : ranks[first + i];
      }
      steps.extendAll(count, true);
      for (let i = 0; i < count; i++) ranks[first + i] = starts[i];
    }
  }

  private codesBelow(symbol: number): number {
    return firstWhere(0, this.alphabet.size, (code) => this.alphabet.symbolOf(code) >= symbol);
  }

  psi(row: number): number {
    checkIndex('row', row, this.length);
    return this.forward(row).row;
  }

  /** Undoes LF from the last digit of the head to the first. Each takes a binary search by rank. */
  private forward(from: number): Forward {
    const { steps } = this;
    const { pages } = steps;
    const { firstRows, starts } = pages.tables;
    const head = lowerBound(firstRows, from + 1) - 1;
    let row = from;
    for (let shift = 0; shift <= pages.topShift; shift += 8) {
      const digit = (head >>> shift) & 255;
      const k = row - pages.childStart(head >>> shift, shift);
      const { start, end } = pages.nodeOf(head, shift);
      const page = pages.pageOfOccurrence(digit, k, start, end);
      row = firstWhere(starts[page] + 1, starts[page + 1], (after) => steps.rank(digit, after) > k) - 1;
    }
    if (!(row < this.length)) throw inconsistent('rows');
    return { head, row };
  }

  symbolCounts(): SymbolTally {
    return this.tally(0, this.length);
  }

  /** The symbols in the rows [start, end), without the sentinel. One scan of a block counts all the symbols that it has. */
  tally(start: number, end: number): SymbolTally {
    checkRange(start, end, this.length);
    const symbols: number[] = [];
    const counts: number[] = [];
    this.steps.tally(start, end, 0, this.steps.pages.topShift, (head, count) => {
      if (head === SENTINEL_HEAD) return;
      symbols.push(this.alphabet.symbolOf(head - 1));
      counts.push(count);
    });
    return {
      symbols: Uint32Array.from(symbols),
      counts: integerArray(counts.length, end - start).map((_, i) => counts[i]),
    };
  }

  extend(rows: Range, symbol: number): Extension {
    const { start, end } = this.step(rows, symbol);
    const bound = this.codesBelow(symbol);
    let smaller = 0;
    this.steps.tally(rows.start, rows.end, 0, this.steps.pages.topShift, (head, count) => {
      if (head <= bound) smaller += count;
    });
    return { start, end, smaller };
  }

  private step({ start, end }: Range, symbol: number): Range {
    checkRange(start, end, this.length);
    checkSymbol(symbol);
    return new BlockMatch(this.searches, start, end, 0).prepend(Uint32Array.of(symbol));
  }

  extractBefore(row: number, length: number, skip = 0): Symbols {
    checkIndex('skip', skip, this.length);
    return this.extractAll([row], length, skip);
  }

  /** `extractBefore(row, length)` for each of `rows`, in one array, and faster than one after another. */
  extractBlocks(rows: ArrayLike<number>, length: number): Symbols {
    return this.extractAll(rows, length, 0);
  }

  private extractAll(rows: ArrayLike<number>, length: number, skip: number): Symbols {
    const { steps, alphabet } = this;
    const { starts, heads } = steps;
    checkIntegers('rows', rows, this.length);
    checkIndex('length', length, this.length);
    const text = symbolArray(rows.length * length, alphabet.bytesPerSymbol);
    for (let first = 0; first < rows.length; first += BATCH_WALKS) {
      const count = Math.min(BATCH_WALKS, rows.length - first);
      for (let i = 0; i < count; i++) starts[i] = rows[first + i];
      for (let at = length + skip - 1; at >= 0; at--) {
        steps.lfAll(count);
        for (let i = 0; i < count; i++) {
          if (heads[i] === SENTINEL_HEAD) throw pastTextStart(rows[first + i], length + skip);
          if (at < length) text[(first + i) * length + at] = alphabet.symbolOf(heads[i] - 1);
        }
      }
    }
    return text;
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one, in O(log n) time each. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length);
    checkInteger('length', length);
    return readForwards(this.alphabet, row, Math.min(length, this.length), (at) => this.forward(at));
  }

  /** The runs from top to bottom, without a list of them all. Each chunk overwrites the one before. */
  runChunks(): IterableIterator<RunChunk> {
    return runChunksOf(this.steps.pages);
  }

  toRuns(): BwtRuns {
    const heads = new Uint32Array(this.runs);
    const starts = integerArray(this.runs + 1, this.length);
    let run = -1;
    let row = 0;
    for (const chunk of this.runChunks()) {
      for (let i = 0; i < chunk.heads.length; i++) {
        if (chunk.heads[i] !== heads[run]) heads[++run] = chunk.heads[i];
        row += chunk.lengths[i];
        starts[run + 1] = row;
      }
    }
    if (run + 1 !== this.runs) throw inconsistent('blocks');
    return decodeRuns(this.alphabet, heads, starts);
  }

  /** Encodes the runs anew, and compares all tables. */
  verify(): void {
    const { lastHead, tables } = this.steps.pages;
    const asBytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
      new Uint8Array(buffer, byteOffset, byteLength);
    const agrees = (runs: number, others: PageTables) =>
      runs === this.runs &&
      Object.entries(others).every(([name, table]) =>
        sameBytes(asBytes(table), asBytes(tables[name as keyof PageTables])),
      );
    const builder = new BlockBuilder(lastHead, this.length, { engine: 'javascript' }, agrees);
    for (const chunk of this.runChunks()) builder.append(chunk);
    if (!builder.finish()) throw inconsistent('blocks');
  }

  protected override derived() {
    return { directory: this.steps.directory, kmers: this.searches.kmers.cells };
  }

  toRecord(): StructureRecord {
    const { alphabet, runs } = this;
    const { firstRows, starts, addresses, shifts, bytes } = this.steps.pages.tables;
    return { kind: 'BlockBwt', version: 1, fields: { alphabet, runs, firstRows, starts, addresses, shifts, bytes } };
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): BlockBwt {
    const alphabet = Alphabet.fromRecord(record.expect('BlockBwt', 1).record('alphabet'));
    const tables = BlockPages.tablesOf(record, alphabet.size);
    // No encoding has more runs than bits.
    return new BlockBwt(alphabet, record.integer('runs', 1, 8 * tables.bytes.length), tables, options);
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): BlockBwt {
    return BlockBwt.fromRecord(readTables(bytes, ['BlockBwt'], options), options);
  }
}
