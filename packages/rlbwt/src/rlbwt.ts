import {
  type BwtMatch,
  type BwtRuns,
  type Extension,
  type IndexBwt,
  type Integers,
  type LongestMatch,
  type Range,
  type RecordReader,
  readRecord,
  type Sequence,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type SymbolTally,
  type Text,
  type Toehold,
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
import { codeRuns, decodeRuns, inconsistent, SENTINEL_HEAD } from './coded-runs.js';
import { chooseKmers, type Kmers } from './kmers.js';
import { type RlbwtOptions, RlbwtParts } from './rlbwt-parts.js';
import { pastTextStart, readForwards, type SearchableBwt } from './searchable-bwt.js';
import { extend, tally } from './tally.js';

/** The table of k-mers then takes up to 0.6 bits a run. */
const RUNS_PER_KMER = 256;

/** The cells of an entry in that table. */
const KMER_CELLS = 5;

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
  /** The match of the empty string. */
  private readonly all: RankMatch;
  private readonly kmers: Kmers;
  /** The matches of common k-mers. An entry is filled when it is first needed. */
  private readonly kmerCells: Integers;

  private constructor(private readonly parts: RlbwtParts) {
    super();
    this.runs = parts.heads.length;
    this.length = parts.length;
    const firstHead = parts.heads.get(0);
    this.all = new RankMatch(parts, 0, this.length, firstHead, parts.runsBefore[firstHead], 0);
    const shareOf = (head: number) => (parts.imageOf(head + 1, 0) - parts.imageOf(head, 0)) / this.length;
    this.kmers = chooseKmers(parts.alphabet, shareOf, this.runs / RUNS_PER_KMER);
    this.kmerCells = integerArray(KMER_CELLS * this.kmers.count, this.length);
  }

  /** @throws RangeError unless `runs` are maximal runs, with one sentinel among them. */
  static from(runs: BwtRuns, options: RlbwtOptions = {}): Rlbwt {
    return new Rlbwt(RlbwtParts.from(runs, options));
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
    const { parts } = this;
    const head = parts.alphabet.codeOf(symbol) + 1;
    checkInteger('row', row, 0, this.length);
    if (head === SENTINEL_HEAD || row === 0) return 0;
    return parts.lfFrom(head, parts.runOf(row - 1), row) - parts.imageOf(head, 0);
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
    const run = this.parts.runAndStart(row);
    const head = this.parts.headAndRank(run[0] >>> 0);
    return this.parts.imageOf(head[0], head[1]) + (row - run[1]);
  }

  /** Ψ, the inverse of `lf`: the row of the suffix that is one symbol shorter. */
  psi(row: number): number {
    checkIndex('row', row, this.length);
    return this.parts.psi(row).row;
  }

  symbolCounts(): SymbolTally {
    return this.tally(0, this.length);
  }

  extend(rows: Range, symbol: number): Extension {
    return extend(this.parts, rows, symbol);
  }

  search(pattern: Text): BwtMatch {
    const symbols = toSymbols('pattern', pattern);
    return this.longest(symbols, 0, symbols.length).whole();
  }

  /** The match of the longest suffix of the symbols in [start, end) that the text has. */
  reach(symbols: Symbols, start: number, end: number): LongestMatch {
    checkRange(start, end, symbols.length);
    return this.longest(symbols, start, end);
  }

  private longest(symbols: Symbols, start: number, end: number): RankMatch {
    const { all, kmerCells } = this;
    const at = KMER_CELLS * this.kmerBefore(symbols, start, end);
    if (at < 0) return all.reach(symbols, start, end);
    const rest = end - this.kmers.k;
    if (kmerCells[at] === 0) kmerCells.set(all.prepend(symbols.subarray(rest, end)).toCells(), at);
    const kmer = all.fromCells(kmerCells, at);
    return kmer.end === 0 ? all.reach(symbols, rest, end) : kmer.reach(symbols, start, rest);
  }

  /** The number of the k-mer with which the symbols in [start, end) end, or −1 if they end with none. */
  private kmerBefore(symbols: Symbols, start: number, end: number): number {
    const { k, radix, digitOfHead } = this.kmers;
    let entry = k > 0 && end - start >= k ? 0 : -1;
    for (let i = end - k; i < end && entry >= 0; i++) {
      const digit = digitOfHead[this.parts.alphabet.codeOf(symbols[i]) + 1] ?? -1;
      entry = digit < 0 ? -1 : entry * radix + digit;
    }
    return entry;
  }

  /** How often `pattern` occurs in the text. */
  count(pattern: Text): number {
    const { start, end } = this.search(pattern);
    return end - start;
  }

  /** The symbols in the rows [start, end), without the sentinel. It takes a query for each run or each symbol of the text. */
  tally(start: number, end: number): SymbolTally {
    return tally(this.parts, start, end);
  }

  extractBefore(row: number, length: number, skip = 0): Symbols {
    const { parts } = this;
    const { alphabet } = parts;
    checkIndex('row', row, this.length);
    checkIndex('length', length, this.length);
    checkIndex('skip', skip, this.length);
    const text = symbolArray(length, alphabet.bytesPerSymbol);
    for (let i = length + skip - 1, at = row; i >= 0; i--) {
      const run = parts.runAndStart(at);
      const head = parts.headAndRank(run[0] >>> 0);
      if (head[0] === SENTINEL_HEAD) throw pastTextStart(row, length + skip);
      if (i < length) text[i] = alphabet.symbolOf(head[0] - 1);
      at = parts.imageOf(head[0], head[1]) + (at - run[1]);
    }
    return text;
  }

  /** The first `length` symbols of the suffix in `row`, or all of a shorter one. */
  extractAfter(row: number, length: number): Symbols {
    checkIndex('row', row, this.length);
    checkInteger('length', length);
    return readForwards(this.parts.alphabet, row, Math.min(length, this.length), (at) => this.parts.psi(at));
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

  protected override derived() {
    return { kmers: this.kmerCells };
  }

  toRecord(): StructureRecord {
    const { alphabet, heads, starts, images, runsBefore } = this.parts;
    return { kind: 'Rlbwt', version: 1, fields: { alphabet, heads, starts, images, runsBefore } };
  }

  static fromRecord(record: RecordReader, options: RlbwtOptions = {}): Rlbwt {
    const parts = RlbwtParts.fromRecord(record.expect('Rlbwt', 1), options);
    return queryingParts(() => new Rlbwt(parts));
  }

  static fromBytes(bytes: Stored, options: RlbwtOptions = {}): Rlbwt {
    return Rlbwt.fromRecord(readRecord(bytes), options);
  }
}

/** Backward search by rank (GNP §2.5), keeping a toehold (GNP Lemma 2). */
class RankMatch implements LongestMatch {
  constructor(
    private readonly parts: RlbwtParts,
    readonly start: number,
    readonly end: number,
    /** The toehold's run, as its head and its place in `images`. Only `toehold` pays for the select. */
    private readonly toeholdHead: number,
    private readonly toeholdImage: number,
    private readonly steps: number,
    readonly stop = 0,
  ) {}

  prepend(prefix: Text): RankMatch {
    const symbols = toSymbols('pattern', prefix);
    return this.reach(symbols, 0, symbols.length).whole();
  }

  /** This match if it reached the start of its string, and otherwise an empty one. */
  whole(): RankMatch {
    return this.stop === 0 ? this : new RankMatch(this.parts, 0, 0, SENTINEL_HEAD, 0, 0);
  }

  /** Its entry in the table of k-mers. The first cell is never 0. */
  toCells(): number[] {
    return [this.steps + 1, this.start, this.end, this.toeholdHead, this.toeholdImage];
  }

  fromCells(cells: Integers, at: number): RankMatch {
    return new RankMatch(this.parts, cells[at + 1], cells[at + 2], cells[at + 3], cells[at + 4], cells[at] - 1);
  }

  reach(symbols: Symbols, from: number, to: number): RankMatch {
    checkRange(from, to, symbols.length);
    const { parts } = this;
    const { alphabet, images, runsBefore } = parts;
    let { start, end, toeholdHead, toeholdImage, steps } = this;
    let i = to - 1;
    for (; i >= from && start < end; i--, steps++) {
      const head = alphabet.codeOf(symbols[i]) + 1;
      if (head === SENTINEL_HEAD) break;

      // Only the empty string has row 0. Its range holds every run, so a step from it needs no search.
      let firstImage = runsBefore[head];
      let firstHasHead = false;
      if (start === 0) {
        start = images.get(firstImage);
        end = images.get(runsBefore[head + 1]);
      } else {
        const first = parts.runAndStart(start);
        const firstRun = first[0] >>> 0;
        const intoFirst = start - first[1];
        const last = end - start === 1 ? first : parts.runAndStart(end - 1);
        const lastRun = last[0] >>> 0;
        const intoLast = end - last[1];

        const atFirst = parts.matchAndRank(head, firstRun);
        firstHasHead = atFirst[0] === 1;
        firstImage += atFirst[1];
        const image = images.get(firstImage);
        const newStart = image + intoFirst * atFirst[0];
        const atLast = lastRun === firstRun ? atFirst : parts.matchAndRank(head, lastRun);
        const lastImage = runsBefore[head] + atLast[1];
        const newEnd = (lastImage === firstImage ? image : images.get(lastImage)) + intoLast * atLast[0];
        if (newStart >= newEnd) break;
        start = newStart;
        end = newEnd;
      }
      if (firstHasHead) continue;
      toeholdHead = head;
      toeholdImage = firstImage;
      steps = 0;
    }
    return new RankMatch(parts, start, end, toeholdHead, toeholdImage, steps, i + 1);
  }

  toehold(): Toehold {
    const { heads, runsBefore } = this.parts;
    return { run: heads.select(this.toeholdHead, this.toeholdImage - runsBefore[this.toeholdHead]), steps: this.steps };
  }
}
