import { BitVector } from '@refrain/bitvectors';
import { Alphabet, type BwtRuns, type RecordReader } from '@refrain/core';
import { firstWhere, integerArray } from '@refrain/core/toolkit';
import { ABSENT } from '../../assembly/layout.js';
import { codeRuns, decodeRuns, inconsistent, SENTINEL_HEAD } from '../coded-runs.js';
import { chooseKmers } from '../kmers.js';
import type { Forward } from '../searchable-bwt.js';
import type { RunList } from '../tally.js';
import { IntervalHeads } from './heads.js';
import type { BwtTables } from './kernels.js';
import { type BalanceOptions, packIntervals, sourcesOf, withLabels } from './pack.js';
import { PackedIntervals } from './packed-intervals.js';

const INTERVALS_PER_KMER = 16;

/** Symbols are tabled up to this, or up to the size of the alphabet. */
const TABLED_SYMBOLS = 512;

/** Nothing asks these bits for batches. */
const IN_JAVASCRIPT = { engine: 'javascript' } as const;

/**
 * The stored tables of a `MoveBwt`, and the queries that take a binary search and a few steps. Its runs, as a `RunList`,
 * are the intervals of LF: the runs of the BWT, some of them cut by balancing.
 */
export class LfTable implements RunList {
  readonly length: number;

  private constructor(
    readonly alphabet: Alphabet,
    /** They are labelled with their heads, where there is room. */
    readonly lf: PackedIntervals,
    readonly heads: IntervalHeads,
    /** Marks the intervals with which a run begins. */
    readonly runStarts: BitVector,
  ) {
    this.length = lf.length;
  }

  static from(runs: BwtRuns, options: BalanceOptions): LfTable {
    const coded = codeRuns(runs);
    const { alphabet } = coded;
    const lf = packIntervals(coded, options);
    const heads = sourcesOf(lf, coded);
    const firstIntervals = new Uint32Array(coded.heads.length);
    for (let interval = lf.count - 1; interval >= 0; interval--) {
      firstIntervals[heads[interval]] = interval;
      heads[interval] = coded.heads[heads[interval]];
    }
    const runStarts = BitVector.fromPositions(lf.count, firstIntervals, IN_JAVASCRIPT);
    return new LfTable(
      alphabet,
      withLabels(lf, heads, alphabet.size),
      IntervalHeads.from(heads, alphabet.size),
      runStarts,
    );
  }

  /** The tables among the fields of `record`. */
  static fromRecord(record: RecordReader): LfTable {
    const alphabet = Alphabet.fromRecord(record.record('alphabet'));
    const lf = PackedIntervals.fromRecord(record.record('lf'), alphabet.size);
    const heads = IntervalHeads.fromRecord(record.record('heads'), lf.count, alphabet.size);
    const runStarts = BitVector.fromRecord(record.record('runStarts'), IN_JAVASCRIPT);
    record.check(runStarts.length === lf.count && runStarts.ones > 0, 'runStarts');
    return new LfTable(alphabet, lf, heads, runStarts);
  }

  /** What the kernels need beside `lf`. All but the heads are derived, and not stored. */
  forKernels(): BwtTables {
    const { alphabet, heads, lf } = this;
    const symbolOfHead = new Uint32Array(alphabet.size + 1);
    for (let code = 0; code < alphabet.size; code++) symbolOfHead[code + 1] = alphabet.symbolOf(code);
    const span = alphabet.size === 0 ? 0 : symbolOfHead[alphabet.size] + 1;
    const headOfSymbol = new Int32Array(Math.min(span, Math.max(TABLED_SYMBOLS, alphabet.size + 1))).fill(ABSENT);
    for (let head = 1; symbolOfHead[head] < headOfSymbol.length; head++) headOfSymbol[symbolOfHead[head]] = head;
    const shareOf = (head: number) => (this.endOfHead(head) - this.imageOf(heads.first(head))) / this.length;
    const kmers = chooseKmers(alphabet, shareOf, lf.count / INTERVALS_PER_KMER);
    return { alphabet, heads, symbolOfHead, headOfSymbol, kmers };
  }

  runOf(row: number): number {
    return this.lf.intervalOf(row);
  }

  startOf(interval: number): number {
    return this.lf.start(interval);
  }

  headOf(interval: number): number {
    return this.heads.get(interval);
  }

  lfFrom(head: number, interval: number, row: number): number {
    const { lf, heads } = this;
    if (heads.get(interval) === head) {
      // A step must start within its interval, and `row` may end it.
      return this.imageOf(interval) + (row - lf.start(interval));
    }
    if (head === SENTINEL_HEAD) return Number(heads.first(head) < interval);
    const next = heads.next(head, interval);
    return next < 0 ? this.endOfHead(head) : this.imageOf(next);
  }

  /** The row after the last whose suffix starts with `head`. */
  private endOfHead(head: number): number {
    const last = this.heads.last(head);
    return this.lf.image(last, this.lf.lowLast(last)) + 1;
  }

  private imageOf(interval: number): number {
    return this.lf.image(interval, this.lf.lowStart(interval));
  }

  /** LF keeps the order of heads, and of the intervals of one head. So two binary searches invert it. */
  psi(row: number): Forward {
    const { alphabet, heads } = this;
    const head = firstWhere(1, alphabet.size + 1, (other) => this.imageOf(heads.first(other)) > row) - 1;
    const nextWithHead = (interval: number) => (heads.get(interval) === head ? interval : heads.next(head, interval));
    const isBeyond = (interval: number) => this.imageOf(nextWithHead(interval)) > row;
    const interval = firstWhere(heads.first(head) + 1, heads.last(head) + 1, isBeyond) - 1;
    return { head, row: this.lf.start(interval) + (row - this.imageOf(interval)) };
  }

  toRuns(): BwtRuns {
    const { alphabet, lf, heads, runStarts } = this;
    const runHeads = new Uint32Array(runStarts.ones);
    const starts = integerArray(runStarts.ones + 1, this.length).fill(this.length);
    for (let run = 0, interval = -1; run < runHeads.length; run++) {
      interval = runStarts.nextOne(interval + 1);
      runHeads[run] = heads.get(interval);
      starts[run] = lf.start(interval);
    }
    return decodeRuns(alphabet, runHeads, starts);
  }

  verify(): void {
    const { alphabet, lf, heads, runStarts } = this;
    const coded = codeRuns(this.toRuns());
    const runOf = sourcesOf(lf, coded);
    for (let interval = 0; interval < lf.count; interval++) {
      const run = runOf[interval];
      const image = coded.images[run] + (lf.start(interval) - coded.starts[run]);
      const agrees =
        lf.start(interval) < lf.start(interval + 1) &&
        runStarts.rank1(interval + 1) === run + 1 &&
        lf.intervalOf(image) === lf.target(interval) &&
        this.imageOf(interval) === image &&
        (lf.labelBits === 0 || lf.label(interval) === coded.heads[run]);
      if (!agrees) throw inconsistent('moves');
    }
    const expected = runOf.map((run) => coded.heads[run]);
    if (!heads.equals(IntervalHeads.from(expected, alphabet.size))) throw inconsistent('symbols');
  }
}
