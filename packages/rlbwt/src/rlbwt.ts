import {
  Alphabet,
  type Extension,
  type IndexBwt,
  type Integers,
  type Range,
  type RecordReader,
  readRecord,
  type Sequence,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import {
  checkIndex,
  checkInteger,
  checkRange,
  integerArray,
  queryingParts,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import { buildRunRanks, type RlbwtOptions, typesOf } from './build-run-ranks.js';
import { codeRuns, decodeRuns, inconsistent, SENTINEL_HEAD } from './coded-runs.js';
import { psiBySelect, readForwards } from './forwards.js';
import { KmerTable } from './kmer-table.js';
import { RankMatch } from './rank-match.js';
import { headAndRank, type RunRanks, runAndStart } from './run-ranks.js';
import type { BwtRuns } from './runs.js';
import { type BwtMatch, type LongestMatch, pastTextStart, type SearchableBwt } from './searchable-bwt.js';
import { extendByTally, type SymbolTally, tally } from './symbol-tally.js';

/** The table of k-mers then takes up to 0.6 bits a run. */
const RUNS_PER_KMER = 256;

/**
 * The run-length FM-index (GNP §2.5; Mäkinen and Navarro 2005): the n + 1 rows of a BWT with r runs, in about
 * r·(2 log₂(n/r) + 1.3 log₂ σ + 5) bits.
 *
 * The runs' starts, before and after LF, are Elias-Fano sequences, and their symbols a wavelet matrix. Every query,
 * and every symbol of a search, takes O(log(n/r) + log σ) time.
 *
 * @example
 * const rlbwt = Rlbwt.from(runsOf(bwt('banana')));
 * rlbwt.runs; // 5
 * rlbwt.count('ana'); // 2
 * rlbwt.lf(0); // 1
 */
export class Rlbwt extends Structure implements Sequence, SearchableBwt, IndexBwt {
  readonly length: number;
  readonly runs: number;
  private readonly table: KmerTable<RankMatch, Integers>;

  private constructor(private readonly parts: RunRanks) {
    super();
    this.runs = parts.heads.length;
    this.length = parts.starts.get(this.runs);
    this.table = new KmerTable(RankMatch.all(parts, this.length), this.runs / RUNS_PER_KMER);
  }

  /** @throws RangeError unless `runs` are maximal runs, with one sentinel among them. */
  static from(runs: BwtRuns, options: RlbwtOptions = {}): Rlbwt {
    return new Rlbwt(buildRunRanks(runs, options));
  }

  /** The row of the whole text. Its symbol is the sentinel. */
  get sentinelRow(): number {
    return this.psi(0);
  }

  /** The run that holds `row`. */
  runOf(row: number): number {
    checkIndex('row', row, this.length);
    return this.parts.starts.predecessor(row);
  }

  /** The first row of `run`. For `runs` it is `length`. */
  startOf(run: number): number {
    checkInteger('run', run, 0, this.runs);
    return this.parts.starts.get(run);
  }

  /** The symbol before the suffix in `row`: −1 in the sentinel's row. */
  get(row: number): number {
    const head = this.parts.heads.get(this.runOf(row));
    return head === SENTINEL_HEAD ? -1 : this.parts.alphabet.symbolOf(head - 1);
  }

  rank(symbol: number, row: number): number {
    const { alphabet, heads, starts, images, runsBefore } = this.parts;
    const head = alphabet.codeOf(symbol) + 1;
    checkInteger('row', row, 0, this.length);
    if (head === SENTINEL_HEAD) return 0;
    const run = starts.predecessor(row);
    const inRun = run < this.runs && heads.get(run) === head ? row - starts.get(run) : 0;
    return images.get(runsBefore[head] + heads.rank(head, run)) - images.get(runsBefore[head]) + inRun;
  }

  select(symbol: number, k: number): number {
    const { alphabet, images, runsBefore } = this.parts;
    const head = alphabet.codeOf(symbol) + 1;
    checkInteger('k', k);
    if (head === SENTINEL_HEAD) return -1;
    const row = images.get(runsBefore[head]) + k;
    return row < images.get(runsBefore[head + 1]) ? this.psi(row) : -1;
  }

  /** The row of the suffix that is one symbol longer. The whole text leads to row 0. */
  lf(row: number): number {
    checkIndex('row', row, this.length);
    const run = runAndStart(this.parts, row);
    return this.imageOf(headAndRank(this.parts, run[0] >>> 0)) + (row - run[1]);
  }

  /** Ψ, the inverse of `lf`: the row of the suffix that is one symbol shorter. */
  psi(row: number): number {
    checkIndex('row', row, this.length);
    return psiBySelect(this.parts, row).row;
  }

  symbolCounts(): SymbolTally {
    return this.tally(0, this.length);
  }

  extend(rows: Range, symbol: number): Extension {
    return extendByTally(this, rows, symbol);
  }

  search(pattern: Text): BwtMatch {
    const symbols = toSymbols('pattern', pattern);
    return this.table.reach(symbols, 0, symbols.length).whole();
  }

  /** The match of the longest suffix of the symbols in [start, end) that the text has. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    checkRange(start, end, symbols.length);
    return this.table.reach(symbols, start, end);
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: Text): number {
    const { start, end } = this.search(pattern);
    return end - start;
  }

  /** The symbols in the rows [start, end), without the sentinel, in one query for each run among them. */
  tally(start: number, end: number): SymbolTally {
    const { alphabet, heads, starts } = this.parts;
    checkRange(start, end, this.length);
    const runs = { head: (run: number) => heads.get(run), start: (run: number) => starts.get(run) };
    return tally(alphabet, runs, starts.predecessor(start), start, end);
  }

  extractBefore(row: number, length: number, skip = 0): Symbols {
    const { parts } = this;
    const { alphabet } = parts;
    checkIndex('row', row, this.length);
    checkIndex('length', length, this.length);
    checkIndex('skip', skip, this.length);
    const text = symbolArray(length, alphabet.bytesPerSymbol);
    for (let i = length + skip - 1, at = row; i >= 0; i--) {
      const run = runAndStart(parts, at);
      const head = headAndRank(parts, run[0] >>> 0);
      if (head[0] === SENTINEL_HEAD) throw pastTextStart(row, length + skip);
      if (i < length) text[i] = alphabet.symbolOf(head[0] - 1);
      at = this.imageOf(head) + (at - run[1]);
    }
    return text;
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length);
    checkInteger('length', length);
    return readForwards(this.parts.alphabet, row, Math.min(length, this.length), (at) => psiBySelect(this.parts, at));
  }

  toRuns(): BwtRuns {
    const { alphabet, heads, starts } = this.parts;
    return decodeRuns(
      alphabet,
      new Uint32Array(this.runs).map((_, run) => heads.get(run)),
      integerArray(this.runs + 1, this.length).map((_, run) => starts.get(run)),
    );
  }

  verify(): void {
    const { starts, images } = codeRuns(this.toRuns());
    for (let run = 0; run < this.runs; run++) {
      if (this.lf(starts[run]) !== images[run] || this.psi(images[run]) !== starts[run]) throw inconsistent('ranks');
    }
  }

  /** Where LF takes the first row of the run that has this head and rank. */
  private imageOf(head: Uint32Array): number {
    return this.parts.images.get(this.parts.runsBefore[head[0]] + head[1]);
  }

  protected override derived() {
    return { kmers: this.table.cells };
  }

  toRecord(): StructureRecord {
    return { kind: 'Rlbwt', version: 1, fields: { ...this.parts } };
  }

  static fromRecord(record: RecordReader, options: RlbwtOptions = {}): Rlbwt {
    record.expect('Rlbwt', 1);
    const { sequence, sortedIntegers } = typesOf(options);
    const alphabet = Alphabet.fromRecord(record.record('alphabet'));
    const heads = sequence.fromRecord(record.record('heads'));
    const starts = sortedIntegers.fromRecord(record.record('starts'));
    const images = sortedIntegers.fromRecord(record.record('images'));
    const runsBefore = record.array('runsBefore', Uint32Array, alphabet.size + 2);
    const runs = heads.length;
    record.check(runs > 0 && runsBefore.at(-1) === runs, 'heads');
    record.check(starts.length === runs + 1 && images.length === runs + 1, 'starts');
    const rows = starts.get(runs);
    record.check(Number.isSafeInteger(rows) && rows >= runs && rows === images.get(runs), 'images');
    const rlbwt = queryingParts(() => new Rlbwt({ alphabet, heads, starts, images, runsBefore }));
    // Shaping the table of k-mers queries the parts too. Left to `space`, it could fail there.
    queryingParts(() => rlbwt.table.cells);
    return rlbwt;
  }

  static fromBytes(bytes: Stored, options: RlbwtOptions = {}): Rlbwt {
    return Rlbwt.fromRecord(readRecord(bytes), options);
  }
}
