import type { BuildControl, Integers } from '@refrain/core';
import { bitLength, checkInteger, integerArray, report } from '@refrain/core/internal';
import { codeRuns, notABwt } from './coded-runs.js';
import { buildRows, intervalsOfRows } from './move/build-rows.js';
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

/**
 * Samples a run-length BWT without its text, by walking LF once: O(n + r log r) time and O(r) words (NT §4.3).
 * @throws InputError (`NOT_A_BWT`) if no text has this transform.
 */
export function sampleRuns(runs: BwtRuns, options: SampleOptions = {}): SampledRuns {
  const coded = codeRuns(runs);
  const textLength = coded.length - 1;
  const count = coded.heads.length;
  const bookmarkSpacing = bookmarkSpacingFor(textLength, count, options);
  const bookmarkRows = integerArray(Math.floor(textLength / bookmarkSpacing) + 1, textLength);
  const lf = buildRows(coded, {});
  const runOf = intervalsOfRows(lf, coded);
  const firstPositions = integerArray(count, textLength);
  const lastPositions = integerArray(count, textLength);

  let phrase = 0;
  let low = 0;
  let bookmark = bookmarkRows.length - 1;
  for (let from = textLength; from >= 0; from -= STEPS_PER_REPORT) {
    report(options, 'sampling runs', textLength - from, textLength);
    for (let position = from; position > from - STEPS_PER_REPORT && position >= 0; position--) {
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
  }
  const { symbols, lengths, sentinelRun } = runs;
  return { symbols, lengths, sentinelRun, firstPositions, lastPositions, bookmarkSpacing, bookmarkRows };
}
