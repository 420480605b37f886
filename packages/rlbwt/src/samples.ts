import type { BuildControl, Integers } from '@refrain/core';
import { bitLength, checkInteger, integerArray, report } from '@refrain/core/toolkit';
import { type CodedRuns, codeRuns, notABwt } from './coded-runs.js';
import { buildRows, intervalsOfRows } from './move/build-rows.js';
import type { MoveRows } from './move/rows.js';
import type { BwtRuns } from './runs.js';

/** Runs, with the cells of the suffix array and its inverse that an r-index keeps. */
export interface SampledRuns extends BwtRuns {
  /** Where the suffix in the first row of each run starts. */
  readonly firstPositions: Integers;
  /** Where the suffix in the last row of each run starts. */
  readonly lastPositions: Integers;
  readonly bookmarkSpacing: number;
  /** The row of the suffix at each multiple of `bookmarkSpacing`, from 0 up to n. */
  readonly bookmarkRows: Integers;
}

export interface SampleOptions extends BuildControl {
  /** The distance between bookmarks. Extraction takes up to this many steps more than its length. */
  readonly bookmarkSpacing?: number;
}

const RUNS_PER_BOOKMARK = 8;
const MIN_SPACING = 2 ** 8;
const MAX_SPACING = 2 ** 16;
const STEPS_PER_REPORT = 2 ** 20;

/**
 * The spacing that `options` ask for. By default it is the power of two, from 256 to 65,536, that gives a text of
 * `length` symbols one bookmark for every 8 to 16 runs.
 */
export function bookmarkSpacingFor(length: number, runs: number, { bookmarkSpacing }: SampleOptions = {}): number {
  if (bookmarkSpacing === undefined) {
    return Math.min(
      MAX_SPACING,
      Math.max(MIN_SPACING, 2 ** bitLength(Math.floor((length / runs) * RUNS_PER_BOOKMARK))),
    );
  }
  checkInteger('bookmarkSpacing', bookmarkSpacing, 1);
  return bookmarkSpacing;
}

/** Collects the samples that walks of LF come by. Together they must visit both ends of each run, and each bookmark. */
export class RunSampler {
  readonly samples: SampledRuns;
  private readonly textLength: number;
  private readonly lf: MoveRows;
  private readonly runOf: Uint32Array;

  constructor({ symbols, lengths, sentinelRun }: BwtRuns, coded: CodedRuns, options: SampleOptions) {
    const textLength = coded.length - 1;
    const count = coded.heads.length;
    const bookmarkSpacing = bookmarkSpacingFor(textLength, count, options);
    const bookmarkRows = integerArray(Math.floor(textLength / bookmarkSpacing) + 1, textLength);
    const firstPositions = integerArray(count, textLength);
    const lastPositions = integerArray(count, textLength);
    this.samples = { symbols, lengths, sentinelRun, firstPositions, lastPositions, bookmarkSpacing, bookmarkRows };
    this.textLength = textLength;
    this.lf = buildRows(coded, {});
    this.runOf = intervalsOfRows(this.lf, coded);
  }

  /**
   * Visits the suffix at `from`, which is in `row`, and those before it: `steps` in all, if there are so many. Returns
   * the row that comes next.
   * @throws InputError (`NOT_A_BWT`) if the walk comes back to the empty suffix.
   */
  walk(row: number, from: number, steps: number): number {
    const { lf, runOf, textLength } = this;
    const { firstPositions, lastPositions, bookmarkSpacing, bookmarkRows } = this.samples;
    let phrase = lf.rowOf(row) | 0;
    let low = row | 0;
    let bookmark = Math.floor(from / bookmarkSpacing);
    for (let position = from; position > from - steps && position >= 0; position--) {
      if (low === lf.lowStart(phrase) && (phrase === 0 || runOf[phrase - 1] !== runOf[phrase])) {
        if (phrase === 0 && position < textLength) throw notABwt();
        firstPositions[runOf[phrase]] = position;
      }
      if (low === lf.lowLast(phrase) && (phrase + 1 === lf.count || runOf[phrase + 1] !== runOf[phrase])) {
        lastPositions[runOf[phrase]] = position;
      }
      if (position === bookmark * bookmarkSpacing) bookmarkRows[bookmark--] = lf.position(phrase, low);
      const target = lf.target(phrase);
      low = (low + lf.shift(phrase, target)) | 0;
      phrase = lf.settle(target, low);
    }
    return lf.position(phrase, low);
  }

  /** Walks the whole text, and returns the samples. */
  walkAll(control: BuildControl): SampledRuns {
    const { textLength } = this;
    for (let from = textLength, row = 0; from >= 0; from -= STEPS_PER_REPORT) {
      report(control, 'sampling runs', textLength - from, textLength);
      row = this.walk(row, from, STEPS_PER_REPORT);
    }
    return this.samples;
  }
}

/**
 * Samples a run-length BWT without its text, by walking LF once: O(n + r log r) time and O(r) words (NT §4.3).
 * @throws InputError (`NOT_A_BWT`) if no text has this transform.
 */
export function sampleRuns(runs: BwtRuns, options: SampleOptions = {}): SampledRuns {
  return new RunSampler(runs, codeRuns(runs), options).walkAll(options);
}
