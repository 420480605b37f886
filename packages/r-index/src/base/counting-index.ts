import { type Integers, type Range, Structure, type Text } from '@refrain/core';
import { checkArray, integerArray } from '@refrain/core/toolkit';

/** The part of an index that finds the rows whose suffixes start with a pattern. */
export interface RowFinder<Pattern> {
  /** The number of rows. */
  readonly length: number;
  readonly runs: number;
  search(pattern: Pattern): Range;
  count?(pattern: Pattern): number;
  countMany?(patterns: readonly Pattern[]): Integers;
}

/** What every index here answers from its BWT alone. */
export abstract class CountingIndex<Bwt extends RowFinder<Pattern>, Pattern = Text> extends Structure {
  /** The length of the text. */
  readonly length: number;
  /** r: the number of runs in the BWT, the sentinel's included. */
  readonly runs: number;

  protected constructor(protected readonly bwt: Bwt) {
    super();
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
