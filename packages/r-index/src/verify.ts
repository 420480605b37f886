// Checks that the parts of an index belong together: quickly when they are given, and in full on request.
import {
  type Bookmarks,
  type BuildControl,
  type Extractor,
  type FoundRows,
  type IndexBwt,
  InputError,
  type Locator,
} from '@refrain/core';
import { checkChoice, damaged, describeValue, integerArray, report, sameBytes } from '@refrain/core/toolkit';
import { type BlockBwt, type SampledRuns, sampleRuns } from '@refrain/rlbwt';
import { BookmarkExtractor, chunksOf } from './bookmarks.js';
import { MixedLocator } from './locators/mixed-locator.js';
import { sampleText } from './locators/sample-text.js';
import { customPartsOf, type IndexParts, PART_NAMES, type PartName, PRESETS } from './parts.js';

const CHUNK_ROWS = 2 ** 16;

const METHODS: Readonly<Record<PartName, readonly string[]>> = {
  bwt: [
    'get',
    'rank',
    'lf',
    'psi',
    'symbolCounts',
    'tally',
    'extend',
    'search',
    'reach',
    'extractBefore',
    'extractAfter',
    'toRuns',
    'verify',
  ],
  locator: ['open'],
  extractor: ['extract'],
};

/** The rows from the first of `run`, which is `start`, up to `end`. */
function rowsFrom(run: number, start: number, end: number): FoundRows {
  return { start, end, toehold: () => ({ run, steps: 0 }) };
}

function firstCell(locator: Locator, rows: FoundRows): number {
  const cell = new Float64Array(1);
  locator.open(rows).fill(cell);
  return cell[0];
}

/**
 * Checks a caller's parts with one query each, and returns them with their preset.
 * @throws TypeError if a part lacks a method, and RangeError if the parts are seen to be of different texts.
 */
export function checkParts(parts: IndexParts): Required<IndexParts> {
  for (const name of PART_NAMES) {
    const part = parts?.[name] as object | undefined;
    const lacking = [...METHODS[name], 'toRecord', 'space'].find(
      (method) => typeof Reflect.get(Object(part), method) !== 'function',
    );
    if (lacking)
      throw new TypeError(`${name} must be a Structure with the method ${lacking}, but is ${describeValue(part)}`);
  }
  const { preset = 'balanced', bwt, locator, extractor } = parts;
  checkChoice('preset', preset, PRESETS);
  const length = bwt.length - 1;
  const cell = firstCell(locator, rowsFrom(0, 0, 1));
  if (cell !== length) throw new RangeError(`locator is not of the BWT's text: row 0 has ${cell}, not ${length}`);
  const last = length > 0 ? extractor.extract(length - 1, length)[0] : -1;
  if (last !== bwt.get(0)) {
    throw new RangeError(`extractor is not of the BWT's text: the last symbol is ${last}, not ${bwt.get(0)}`);
  }
  return { preset, bwt, locator, extractor };
}

function checkToeholds(locator: Locator, { firstPositions, lengths }: SampledRuns): void {
  for (let run = 0, row = 0; run < firstPositions.length; row += lengths[run++]) {
    const cell = firstCell(locator, rowsFrom(run, row, row + lengths[run]));
    if (cell !== firstPositions[run]) throw damaged(`run ${run} has the wrong sample`);
  }
}

/** Reads the whole suffix array, and compares the last cell of every run. */
function checkSuffixArray(locator: Locator, samples: SampledRuns, rows: number, control: BuildControl): void {
  const reader = locator.open(rowsFrom(0, 0, rows));
  const cells = integerArray(Math.min(CHUNK_ROWS, rows), rows);
  let run = 0;
  let lastRow = samples.lengths[0] - 1;
  for (let row = 0; row < rows; row += cells.length) {
    report(control, 'checking positions', row, rows);
    reader.fill(cells.subarray(0, rows - row));
    for (; lastRow < Math.min(row + cells.length, rows); lastRow += samples.lengths[++run] ?? 1) {
      if (cells[lastRow - row] !== samples.lastPositions[run]) throw damaged(`row ${lastRow} has the wrong position`);
    }
  }
}

/** Compares all the text that `extractor` gives with that of the BWT. */
function checkText(extractor: Extractor, bwt: IndexBwt, samples: SampledRuns, control: BuildControl): void {
  let start = 0;
  for (const expected of chunksOf(BookmarkExtractor.from(samples, bwt), bwt.length - 1)) {
    report(control, 'checking the text', start, bwt.length - 1);
    const text = extractor.extract(start, start + expected.length);
    const wrong = text.length === expected.length ? expected.findIndex((symbol, i) => symbol !== text[i]) : 0;
    if (wrong >= 0) throw damaged(`the extractor has the wrong symbol at ${start + wrong}`);
    start += expected.length;
  }
}

/** The walk that finds the samples of `small` needs no list of the runs, and checks the bookmarks on its way. */
function verifySmall({ bwt, locator, extractor }: Required<IndexParts>, control: BuildControl): void {
  const { subsampling = 0 } = locator;
  const bookmarks = extractor.bookmarks as Bookmarks;
  const { samples } = sampleText(bwt as BlockBwt, bookmarks, { subsampling, bookmarkSpacing: bwt.length }, control);
  if (!sameBytes(new MixedLocator(bwt, samples).toBytes(), locator.toBytes())) throw damaged('its samples are wrong');
}

/** Samples the BWT anew, which also proves that it is one, and holds every other part against the result. */
function verifyByRuns(parts: Required<IndexParts>, control: BuildControl): void {
  const { bwt, locator, extractor } = parts;
  const { bookmarks } = extractor;
  const samples = sampleRuns(bwt.toRuns(), { ...control, bookmarkSpacing: bookmarks?.spacing });
  if (bookmarks && samples.bookmarkRows.some((row, k) => row !== bookmarks.rows.get(k)))
    throw damaged('a bookmark is wrong');
  checkToeholds(locator, samples);
  checkSuffixArray(locator, samples, bwt.length, control);
  // The presets' extractor has nothing but its bookmarks that could be wrong.
  if (customPartsOf(parts).length > 0) checkText(extractor, bwt, samples, control);
}

export function verifyParts(parts: Required<IndexParts>, control: BuildControl): void {
  try {
    parts.bwt.verify();
    if (parts.preset === 'small' && customPartsOf(parts).length === 0) verifySmall(parts, control);
    else verifyByRuns(parts, control);
  } catch (error) {
    // Parts that contradict each other trip each other's argument checks.
    const tripped = error instanceof RangeError || error instanceof TypeError || error instanceof InputError;
    throw tripped && error !== control.signal?.reason ? damaged(error.message, { cause: error }) : error;
  }
}
