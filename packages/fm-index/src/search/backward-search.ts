import type { Symbols } from '@refrain/core';
import type { FirstColumn } from '../steps/first-column.js';
import type { RangeSteps, Steps } from '../steps/steps.js';

/**
 * Backward search by rank (BN §2.5), and the base of the other searches.
 *
 * A search leaves the range [rows[0], rows[1]) in a pair that the caller reuses. Its ends are equal if nothing matches.
 */
export class BackwardSearch {
  protected readonly first: FirstColumn;

  constructor(protected readonly steps: Steps) {
    this.first = steps.first;
  }

  /** Finds the rows whose suffixes start with `pattern`. */
  find(pattern: Symbols, rows: Uint32Array): void {
    const { steps, first } = this;
    this.startWith(pattern, pattern.length - 1, rows);
    for (let i = pattern.length - 2; i >= 0 && rows[0] < rows[1]; i--) {
      const code = first.alphabet.codeOf(pattern[i]);
      if (code < 0) rows[1] = rows[0];
      else steps.backward(code, rows);
    }
  }

  /** One backward step from any range. */
  prepend(symbol: number, rows: Uint32Array): void {
    const code = this.first.alphabet.codeOf(symbol);
    if (code < 0 || rows[0] === rows[1]) rows[1] = rows[0];
    else this.step(code, rows);
  }

  protected step(code: number, rows: Uint32Array): void {
    this.steps.backward(code, rows);
  }

  /** Finds the rows of `pattern[i]` alone, or all rows if the pattern is empty. */
  protected startWith(pattern: Symbols, i: number, rows: Uint32Array): void {
    const { first } = this;
    const code = pattern.length > 0 ? first.alphabet.codeOf(pattern[i]) : -1;
    rows[0] = code < 0 ? 0 : first.start(code);
    rows[1] = pattern.length === 0 ? first.length + 1 : code < 0 ? 0 : first.start(code + 1);
  }
}

/** The same search, in the BWT's own loop. */
export class RangeSearch extends BackwardSearch {
  constructor(private readonly bwt: RangeSteps) {
    super(bwt);
  }

  override find(pattern: Symbols, rows: Uint32Array): void {
    this.bwt.find(pattern, rows);
  }
}
