import type { BuildControl, BwtRuns, Integers } from '@refrain/core';
import { bitLength, checkInteger, checkIntegers, integerArray, report } from '@refrain/core/toolkit';
import { type CodedRuns, codeRuns, notABwt } from './coded-runs.js';
import { packIntervals, sourcesOf } from './move/pack.js';
import type { PackedIntervals } from './move/packed-intervals.js';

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
  private readonly lf: PackedIntervals;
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
    this.lf = packIntervals(coded, {});
    this.runOf = sourcesOf(this.lf, coded);
  }

  /**
   * Visits the suffix at `from`, which is in `row`, and those before it: `steps` in all, if there are so many. Returns
   * the row that comes next.
   * @throws InputError (`NOT_A_BWT`) if the walk comes back to the empty suffix.
   */
  walk(row: number, from: number, steps: number): number {
    const { lf, runOf, textLength } = this;
    const { firstPositions, lastPositions, bookmarkSpacing, bookmarkRows } = this.samples;
    const place = lf.placeOf(row);
    let bookmark = Math.floor(from / bookmarkSpacing);
    for (let position = from; position > from - steps && position >= 0; position--) {
      const { interval, low } = place;
      if (low === lf.lowStart(interval) && (interval === 0 || runOf[interval - 1] !== runOf[interval])) {
        if (interval === 0 && position < textLength) throw notABwt();
        firstPositions[runOf[interval]] = position;
      }
      if (low === lf.lowLast(interval) && (interval + 1 === lf.count || runOf[interval + 1] !== runOf[interval])) {
        lastPositions[runOf[interval]] = position;
      }
      if (position === bookmark * bookmarkSpacing) bookmarkRows[bookmark--] = lf.position(interval, low);
      lf.step(place);
    }
    return lf.position(place.interval, place.low);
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

/**
 * The runs of a BWT of `rows` rows with their samples: those that they came with, or else new ones.
 * @throws RangeError or TypeError if given samples are out of range, or too many or too few.
 */
export function checkedSamples(runs: BwtRuns | SampledRuns, rows: number, control: BuildControl): SampledRuns {
  if (!('firstPositions' in runs)) return sampleRuns(runs, control);
  checkInteger('bookmarkSpacing', runs.bookmarkSpacing, 1);
  for (const name of ['firstPositions', 'lastPositions', 'bookmarkRows'] as const) {
    const count = name === 'bookmarkRows' ? Math.ceil(rows / runs.bookmarkSpacing) : runs.lengths.length;
    checkIntegers(name, runs[name], rows);
    checkInteger(`${name}.length`, runs[name].length, count, count);
  }
  return runs;
}
