import {
  type Extension,
  type IndexBwt,
  type Integers,
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import {
  checkArray,
  checkIndex,
  checkInteger,
  checkIntegers,
  checkRange,
  integerArray,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import { SEARCH_LANES } from '../assembly/layout.js';
import { readBlocks } from './blocks.js';
import { codeRuns, decodeRuns, inconsistent, SENTINEL_HEAD } from './coded-runs.js';
import { footholdNear } from './footholds.js';
import { psiBySearch, readForwards } from './forwards.js';
import { KernelCounter } from './kernel-counter.js';
import type { MoveKmers } from './kmer-starts.js';
import { KmerTable } from './kmer-table.js';
import { LockStep } from './lock-step.js';
import { intervalsOfRows, type MoveOptions } from './move/build-rows.js';
import { RowCursor } from './move/cursor.js';
import { lanesFor } from './move/lanes.js';
import { MoveMatch } from './move-match.js';
import { PhraseHeads } from './phrase-heads.js';
import { PhraseSearch } from './phrase-search.js';
import { buildPhrases, type Phrases, readPhrases } from './phrases.js';
import type { BwtRuns } from './runs.js';
import { Scouts } from './scouts.js';
import {
  type BwtMatch,
  type Foothold,
  type LongestMatch,
  pastTextStart,
  type SearchableBwt,
} from './searchable-bwt.js';
import { extendByTally, type SymbolTally, tally } from './symbol-tally.js';

const PHRASES_PER_KMER = 16;

const isBytes = (symbols: Symbols): symbols is Uint8Array => symbols instanceof Uint8Array;

/**
 * A run-length BWT as a balanced move table for LF (NT §3.1, §4.1), in O(r) words: about 12 bytes a run.
 *
 * A step of LF takes O(1) time. A symbol of a search takes O(1) time if the ends of the range have that symbol or lie
 * near it, and O(log σ) otherwise.
 *
 * @example
 * const table = MoveBwt.from(runsOf(bwt('banana')));
 * table.count('ana'); // 2
 * table.extractBefore(0, 4); // the bytes of 'nana'
 */
export class MoveBwt extends Structure implements SearchableBwt, IndexBwt {
  readonly length: number;
  readonly runs: number;
  /** The rows of the move table: the runs, some of them cut by balancing. */
  readonly phrases: number;
  private readonly phraseSearch: PhraseSearch;
  private readonly table: MoveKmers;
  private readonly counter: KernelCounter;
  private readonly scouts: Scouts;

  private constructor(private readonly parts: Phrases) {
    super();
    this.length = parts.lf.length;
    this.runs = parts.runStarts.ones;
    this.phrases = parts.lf.count;
    this.phraseSearch = new PhraseSearch(parts);
    this.table = new KmerTable(MoveMatch.all(this.phraseSearch), this.phrases / PHRASES_PER_KMER);
    this.counter = new KernelCounter(parts.lf, this.table);
    this.scouts = new Scouts(this.phraseSearch, this.table);
  }

  /**
   * Takes O(r log r) time.
   * @throws RangeError unless `runs` are maximal runs, with one sentinel among them.
   */
  static from(runs: BwtRuns, options: MoveOptions = {}): MoveBwt {
    return new MoveBwt(buildPhrases(codeRuns(runs), options));
  }

  get(row: number): number {
    checkIndex('row', row, this.length);
    const head = this.parts.heads.get(this.parts.lf.rowOf(row));
    return head === SENTINEL_HEAD ? -1 : this.parts.alphabet.symbolOf(head - 1);
  }

  rank(symbol: number, row: number): number {
    const { symbols, counts } = this.tally(0, row);
    return counts[symbols.indexOf(symbol)] ?? 0;
  }

  lf(row: number): number {
    checkIndex('row', row, this.length);
    return new RowCursor(this.parts.lf, this.parts.lf.rowOf(row), row | 0).step();
  }

  psi(row: number): number {
    checkIndex('row', row, this.length);
    return row === 0 ? this.parts.lf.start(this.parts.heads.first(SENTINEL_HEAD)) : psiBySearch(this.parts, row).row;
  }

  symbolCounts(): SymbolTally {
    return this.tally(0, this.length);
  }

  extend(rows: Range, symbol: number): Extension {
    return extendByTally(this, rows, symbol);
  }

  search(pattern: Text): BwtMatch {
    const symbols = toSymbols('pattern', pattern);
    if (isBytes(symbols)) this.scouts.send(symbols);
    return this.table.reach(symbols, 0, symbols.length).whole();
  }

  /** The match of the longest suffix of the symbols in [start, end) that the text has. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    checkRange(start, end, symbols.length);
    return this.table.reach(symbols, start, end);
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: Text): number {
    const symbols = toSymbols('pattern', pattern);
    if (isBytes(symbols)) {
      const kernel = this.phraseSearch.kernelFor(symbols.length);
      if (kernel) {
        this.scouts.send(symbols);
        return this.counter.count(kernel, symbols);
      }
    }
    const { start, end } = this.search(symbols);
    return end - start;
  }

  /** `count` for each of `patterns`. They are searched side by side, which is faster than one after another. */
  countMany(patterns: readonly Text[]): Integers {
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length);
    for (let first = 0; first < patterns.length; first += SEARCH_LANES) {
      const batch: Symbols[] = [];
      let steps = 0;
      for (let query = first; query < patterns.length && batch.length < SEARCH_LANES; query++) {
        batch.push(toSymbols('pattern', patterns[query]));
        steps += batch[query - first].length;
      }
      const kernel = this.phraseSearch.kernelFor(steps);
      if (kernel && batch.every(isBytes)) this.counter.countAll(kernel, batch, counts, first);
      else new LockStep(this.phraseSearch, this.table, counts.subarray(first)).run(batch);
    }
    return counts;
  }

  /** The symbols in the rows [start, end), without the sentinel, in O(log r) time and O(1) for each run among them. */
  tally(start: number, end: number): SymbolTally {
    const { alphabet, lf, heads } = this.parts;
    checkRange(start, end, this.length);
    const phrases = { head: (phrase: number) => heads.get(phrase), start: (phrase: number) => lf.start(phrase) };
    return tally(alphabet, phrases, lf.rowOf(start), start, end);
  }

  extractBefore(row: number, length: number, skip = 0): Symbols {
    const { alphabet, lf } = this.parts;
    checkIndex('row', row, this.length);
    checkIndex('length', length, this.length);
    checkIndex('skip', skip, this.length);
    const text = symbolArray(length, alphabet.bytesPerSymbol);
    let phrase = lf.rowOf(row) | 0;
    let low = row | 0;
    for (let i = length + skip - 1; i >= 0; i--) {
      const head = this.phraseSearch.headAt(phrase);
      if (head === SENTINEL_HEAD) throw pastTextStart(row, length + skip);
      if (i < length) text[i] = alphabet.symbolOf(head - 1);
      const target = lf.target(phrase);
      low = (low + lf.shift(phrase, target)) | 0;
      phrase = lf.settle(target, low);
    }
    return text;
  }

  /** `extractBefore(row, length)` for each of `rows`, in one array, and faster than one after another. */
  extractBlocks(rows: ArrayLike<number>, length: number): Symbols {
    checkIntegers('rows', rows, this.length);
    checkIndex('length', length, this.length);
    const { lf, mirror } = this.phraseSearch;
    return readBlocks(this.phraseSearch, lanesFor(lf, mirror, rows.length * length), Float64Array.from(rows), length);
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one, in O(log r) time each. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length);
    checkInteger('length', length);
    return readForwards(this.parts.alphabet, row, Math.min(length, this.length), (at) => psiBySearch(this.parts, at));
  }

  footholdNear(row: number, distance: number): Foothold | undefined {
    checkIndex('row', row, this.length);
    checkInteger('distance', distance);
    return footholdNear(this.parts, this.parts.lf.rowOf(row), row, distance);
  }

  toRuns(): BwtRuns {
    const { alphabet, lf, heads, runStarts } = this.parts;
    const runHeads = new Uint32Array(this.runs);
    const starts = integerArray(this.runs + 1, this.length).fill(this.length);
    for (let run = 0, phrase = -1; run < this.runs; run++) {
      phrase = runStarts.nextOne(phrase + 1);
      runHeads[run] = heads.get(phrase);
      starts[run] = lf.start(phrase);
    }
    return decodeRuns(alphabet, runHeads, starts);
  }

  verify(): void {
    const { alphabet, lf, heads, runStarts } = this.parts;
    const coded = codeRuns(this.toRuns());
    const runOf = intervalsOfRows(lf, coded);
    for (let phrase = 0; phrase < lf.count; phrase++) {
      const run = runOf[phrase];
      const target = lf.target(phrase);
      const image = coded.images[run] + (lf.start(phrase) - coded.starts[run]);
      const agrees =
        lf.start(phrase) < lf.start(phrase + 1) &&
        runStarts.rank1(phrase + 1) === run + 1 &&
        lf.rowOf(image) === target &&
        lf.position(target, lf.lowStart(phrase) + lf.shift(phrase, target)) === image &&
        this.phraseSearch.headAt(phrase) === coded.heads[run];
      if (!agrees) throw inconsistent('moves');
    }
    const expected = runOf.map((run) => coded.heads[run]);
    if (!heads.equals(PhraseHeads.from(expected, alphabet.size))) throw inconsistent('symbols');
  }

  protected override derived() {
    return { kmers: this.table.cells, symbols: this.phraseSearch.tabled };
  }

  toRecord(): StructureRecord {
    return { kind: 'MoveBwt', version: 1, fields: { ...this.parts } };
  }

  static fromRecord(record: RecordReader): MoveBwt {
    return new MoveBwt(readPhrases(record.expect('MoveBwt', 1)));
  }

  static fromBytes(bytes: Stored): MoveBwt {
    return MoveBwt.fromRecord(readRecord(bytes));
  }
}
