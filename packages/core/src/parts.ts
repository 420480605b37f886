// The parts of an index beside its BWT: the locator turns rows into positions, and the extractor gives the text back.
import type { FoundRows } from './bwt.js';
import type { EngineReport } from './engine.js';
import type { IntArray, Integers, Range, Symbols } from './interfaces.js';

/** Reads consecutive cells of the suffix array. */
export interface SuffixReader {
  /** Fills `positions`, which is not empty, with the next cells. */
  fill(positions: Integers): void;
}

/** The cells of the suffix array in the first and in the last row of each run of the BWT. */
export interface RunSamples {
  readonly firstPositions: Integers;
  readonly lastPositions: Integers;
}

/**
 * The part of an index that turns rows into positions of the text. One that needs no toehold is a `Locator<Range>`,
 * and fits every index.
 */
export interface Locator<Rows extends Range = FoundRows> extends Partial<EngineReport> {
  /** A reader that starts at row `rows.start`. The range is not empty, and no cell past its end is asked for. */
  open(rows: Rows): SuffixReader;
  /** Fills `positions`, which is not empty, with the first cells of `rows`, where that is quicker than a reader. */
  read?(rows: Rows, positions: Integers): void;
  /** The samples of all runs, whose `lengths` are given, where that is quicker than a walk through the text. */
  runSamples?(lengths: Integers): RunSamples;
  /** If samples were dropped to save space: the distance in the text within which they were. */
  readonly subsampling?: number;
}

/** The rows of the suffixes at the positions 0, `spacing`, 2 · `spacing` and so on, up to the length of the text. */
export interface Bookmarks {
  readonly spacing: number;
  readonly rows: IntArray;
}

/** The part of an index that gives the text back. */
export interface Extractor extends Partial<EngineReport> {
  /** The text in [start, end), in the kind of array that was indexed. The index has checked the range. */
  extract(start: number, end: number): Symbols;
  /** The bookmarks from which it reads, if it has any. They spare the index a walk through the text to find them. */
  readonly bookmarks?: Bookmarks;
}
