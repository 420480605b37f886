import { EliasFano } from '@refrain/bitvectors';
import {
  Alphabet,
  type BwtRuns,
  type Integers,
  type RecordReader,
  type Sequence,
  type SortedIntegers,
  type Structure,
  type StructureType,
} from '@refrain/core';
import { integerArray, lowerBound, permuted } from '@refrain/core/toolkit';
import { WaveletMatrix } from '@refrain/wavelet';
import { codeRuns } from './coded-runs.js';
import type { Forward } from './searchable-bwt.js';
import type { RunList } from './tally.js';

/** Classes to use in place of the default ones. Loading needs the same that building had. */
export interface PartTypes {
  /** Holds the symbols of the runs. If it has `getAndRank` or `matchAndRank`, as `WaveletMatrix` does, they are used. */
  readonly sequence?: StructureType<Uint32Array, Sequence>;
  /** Holds increasing rows or positions. If it has `predecessorAndValue`, as `EliasFano` does, that is used. */
  readonly sortedIntegers?: StructureType<Integers, SortedIntegers>;
}

export interface RlbwtOptions {
  readonly parts?: PartTypes;
}

type Heads = Sequence & Structure & Partial<Pick<WaveletMatrix, 'getAndRank' | 'matchAndRank'>>;
type Rows = SortedIntegers & Structure & Partial<Pick<EliasFano, 'predecessorAndValue'>>;

// Some parts answer two questions in one query. The answers come in these pairs, each of which holds until the next call
// that gives it.
const RUN_AND_START = /* @__PURE__ */ new Float64Array(2);
const HEAD_AND_RANK = /* @__PURE__ */ new Uint32Array(2);

function endedBy(values: Integers, last: number): Integers {
  const all = integerArray(values.length + 1, last);
  all.set(values);
  all[values.length] = last;
  return all;
}

/** The stored parts of an `Rlbwt`, under the names of GNP §2.5 in brackets. No method checks its arguments. */
export class RlbwtParts implements RunList {
  readonly length: number;

  private constructor(
    readonly alphabet: Alphabet,
    /** [L′] The head of each run. */
    readonly heads: Heads,
    /** [E] The first row of each run; then the number of rows. */
    readonly starts: Rows,
    /** [D] Where LF takes each run, in ascending order, which is by head and then by row; then the number of rows. */
    readonly images: Rows,
    /** [C′] How many runs have a smaller head than each head; then all runs. */
    readonly runsBefore: Uint32Array,
  ) {
    this.length = starts.get(heads.length);
  }

  static from(runs: BwtRuns, { parts }: RlbwtOptions): RlbwtParts {
    const { sequence = WaveletMatrix, sortedIntegers = EliasFano } = parts ?? {};
    const { length, alphabet, heads, starts, images, byImage } = codeRuns(runs);
    const sortedHeads = permuted(heads, byImage);
    return new RlbwtParts(
      alphabet,
      sequence.from(heads),
      sortedIntegers.from(endedBy(starts, length)),
      sortedIntegers.from(endedBy(permuted(images, byImage), length)),
      new Uint32Array(alphabet.size + 2).map((_, head) => lowerBound(sortedHeads, head)),
    );
  }

  static fromRecord(record: RecordReader, { parts }: RlbwtOptions): RlbwtParts {
    const { sequence = WaveletMatrix, sortedIntegers = EliasFano } = parts ?? {};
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
    return new RlbwtParts(alphabet, heads, starts, images, runsBefore);
  }

  runOf(row: number): number {
    return this.starts.predecessor(row);
  }

  startOf(run: number): number {
    return this.starts.get(run);
  }

  headOf(run: number): number {
    return this.heads.get(run);
  }

  lfFrom(head: number, run: number, row: number): number {
    const found = this.matchAndRank(head, run);
    return this.imageOf(head, found[1]) + (found[0] === 1 ? row - this.starts.get(run) : 0);
  }

  /** Where LF takes the first row of the run that has `head`, and `rank` such runs before it. */
  imageOf(head: number, rank: number): number {
    return this.images.get(this.runsBefore[head] + rank);
  }

  psi(row: number): Forward {
    const { heads, starts, images, runsBefore } = this;
    const image = images.predecessor(row);
    const head = lowerBound(runsBefore, image + 1) - 1;
    return { head, row: starts.get(heads.select(head, image - runsBefore[head])) + (row - images.get(image)) };
  }

  /** The run that holds `row`, and its first row. */
  runAndStart(row: number): Float64Array {
    const { starts } = this;
    if (starts.predecessorAndValue) return starts.predecessorAndValue(row, RUN_AND_START);
    RUN_AND_START[0] = starts.predecessor(row);
    RUN_AND_START[1] = starts.get(RUN_AND_START[0]);
    return RUN_AND_START;
  }

  /** The head of `run`, and how many runs before it have that head. */
  headAndRank(run: number): Uint32Array {
    const { heads } = this;
    if (heads.getAndRank) return heads.getAndRank(run, HEAD_AND_RANK);
    HEAD_AND_RANK[0] = heads.get(run);
    HEAD_AND_RANK[1] = heads.rank(HEAD_AND_RANK[0], run);
    return HEAD_AND_RANK;
  }

  /** 1 if `run` has `head` and else 0, and how many runs before it have `head`. */
  matchAndRank(head: number, run: number): Uint32Array {
    const { heads } = this;
    if (heads.matchAndRank) return heads.matchAndRank(head, run, HEAD_AND_RANK);
    HEAD_AND_RANK[0] = Number(heads.get(run) === head);
    HEAD_AND_RANK[1] = heads.rank(head, run);
    return HEAD_AND_RANK;
  }
}
