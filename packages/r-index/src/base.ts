// What the indexes of this package share: all count from a BWT, and most locate and extract from two further parts.
import {
  type Engine,
  type EngineReport,
  type Extractor,
  type FoundRows,
  type Integers,
  type LocateOptions,
  type Locator,
  type Range,
  Structure,
  type Symbols,
  type Text,
} from '@refrain/core';
import { checkArray, checkRange, integerArray } from '@refrain/core/toolkit';
import { type ChunkOptions, locateRowChunks, locateRows } from '@refrain/search';

/** The part of an index that finds the rows whose suffixes start with a pattern. */
interface RowFinder<Pattern, Rows = Range> extends Partial<EngineReport> {
  /** The number of rows. */
  readonly length: number;
  readonly runs: number;
  search(pattern: Pattern): Rows;
  count?(pattern: Pattern): number;
  countMany?(patterns: readonly Pattern[]): Integers;
}

/** What every index here answers from its BWT alone. */
export abstract class CountingIndex<Bwt extends RowFinder<Pattern>, Pattern = Text>
  extends Structure
  implements EngineReport
{
  /** The length of the text. */
  readonly length: number;
  /** r: the number of runs in the BWT, the sentinel's included. */
  readonly runs: number;
  /** `webassembly` if that runs every part which has both engines. */
  readonly engine: Engine;
  readonly engineReason: string | undefined;

  protected constructor(
    protected readonly bwt: Bwt,
    ...otherParts: Partial<EngineReport>[]
  ) {
    super();
    const reports = [bwt, ...otherParts].filter((part) => part.engine);
    const report = reports.find((part) => part.engine === 'javascript') ?? reports[0];
    this.engine = report?.engine ?? 'javascript';
    this.engineReason = report ? report.engineReason : 'no part of this index has a WebAssembly form';
    this.length = bwt.length - 1;
    this.runs = bwt.runs;
  }

  /** How often `pattern` occurs, overlaps included. */
  count(pattern: Pattern): number {
    if (this.bwt.count) return this.bwt.count(pattern);
    const rows = this.bwt.search(pattern);
    return rows.end - rows.start;
  }

  /** `count` for each of `patterns`. */
  countMany(patterns: readonly Pattern[]): Integers {
    if (this.bwt.countMany) return this.bwt.countMany(patterns);
    checkArray('patterns', patterns);
    const counts = integerArray(patterns.length, this.length + 1);
    for (let i = 0; i < patterns.length; i++) counts[i] = this.count(patterns[i]);
    return counts;
  }

  /** The rows whose suffixes start with `pattern`, row 0 being the empty suffix; [0, 0) if there is none. */
  range(pattern: Pattern): Range {
    const { start, end } = this.bwt.search(pattern);
    return { start, end };
  }
}

/** A `TextIndex` of three parts: a BWT that finds rows, a locator for their positions, and an extractor for the text. */
export abstract class LocatingIndex<Bwt extends RowFinder<Pattern, FoundRows>, Pattern = Text> extends CountingIndex<
  Bwt,
  Pattern
> {
  /** `extract` reads up to this many symbols more than it gives. It is 1 if the extractor has no bookmarks. */
  readonly bookmarkSpacing: number;

  protected constructor(
    bwt: Bwt,
    protected readonly locator: Locator & Structure,
    protected readonly extractor: Extractor & Structure,
  ) {
    super(bwt, locator, extractor);
    this.bookmarkSpacing = extractor.bookmarks?.spacing ?? 1;
  }

  /** Where `pattern` starts, in any order. */
  locate(pattern: Pattern, options?: LocateOptions): Integers {
    return locateRows(this.locator, this.bwt.search(pattern), this.length, options);
  }

  /** The result of `locate` in pieces, each in an array of its own. */
  locateChunks(pattern: Pattern, options?: ChunkOptions): IterableIterator<Integers> {
    return locateRowChunks(this.locator, this.bwt.search(pattern), this.length, options);
  }

  /** The text in [start, end), in the kind of array that was indexed. */
  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    return this.extractor.extract(start, end);
  }
}
