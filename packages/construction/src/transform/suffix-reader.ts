import { oneRuns, RowCursor } from '@refrain/rlbwt/internal';
import { PsiPower } from './psi-power.js';
import type { Transform } from './transform.js';

/** Finding a bookmark's row in the move table takes about as long as this many steps. */
const SEARCH_STEPS = 8;
/** A walk of fewer steps does not repay the searches that lead into the table of leaps and back. */
const LEAST_TO_LEAP = 48;

/** Reads the suffixes of a text from left to right by Ψ, and long stretches by Ψ^τ (Kempa §5.2), in O(rτ) words. */
export class SuffixReader {
  private readonly steps: PsiPower;
  private readonly leaps: PsiPower | undefined;
  /** The row of the table of steps that holds the first row of each run. */
  private readonly nearRuns: Uint32Array;

  constructor(readonly transform: Transform) {
    const { coded, tauRuns } = transform;
    this.steps = new PsiPower(oneRuns(coded));
    this.leaps = tauRuns && new PsiPower(tauRuns);
    this.nearRuns = new Uint32Array(coded.starts.length);
    for (let run = 0, row = 0; run < coded.starts.length; run++) {
      while (this.steps.table.start(row + 1) <= coded.starts[run]) row++;
      this.nearRuns[run] = row;
    }
  }

  inRow(row: number): RowCursor {
    return this.steps.at(row);
  }

  /** A cursor on the suffix at `position`, from the bookmark before it (Kempa §5.1). */
  at(position: number): RowCursor {
    const { bookmarkRows, bookmarkSpacing } = this.transform.samples;
    return this.skip(this.inRow(bookmarkRows[Math.floor(position / bookmarkSpacing)]), position % bookmarkSpacing);
  }

  /** A cursor `offset` symbols into the suffix in the last row of `run`, by the shorter of two ways. */
  intoLastOf(run: number, offset: number): RowCursor {
    const { coded, samples } = this.transform;
    const position = samples.lastPositions[run] + offset;
    if (offset > SEARCH_STEPS && (position % samples.bookmarkSpacing) + SEARCH_STEPS < offset) {
      return this.at(Math.min(position, coded.length - 1));
    }
    const { table } = this.steps;
    const row = coded.starts[run + 1] - 1;
    const near = this.nearRuns[run + 1];
    return this.skip(new RowCursor(table, table.start(near) > row ? near - 1 : near, row | 0), offset);
  }

  /** The first symbol of a suffix that is not empty. */
  firstSymbol(cursor: RowCursor): number {
    return this.transform.coded.alphabet.symbolOf(this.steps.names[cursor.row] - 1);
  }

  skip(cursor: RowCursor, symbols: number): RowCursor {
    const { tau } = this.transform;
    let left = symbols;
    if (this.leaps && symbols >= LEAST_TO_LEAP) {
      const leaper = this.leaps.at(cursor.position);
      this.leaps.skip(leaper, Math.floor(symbols / tau));
      this.follow(cursor, leaper);
      left %= tau;
    }
    this.steps.skip(cursor, left);
    return cursor;
  }

  /** Moves both cursors past what their suffixes share, up to `limit` symbols, and returns how many that is. */
  match(one: RowCursor, other: RowCursor, limit: number): number {
    const { steps, leaps } = this;
    if (!leaps) return steps.match(one, other, limit);
    let shared = steps.match(one, other, Math.min(limit, LEAST_TO_LEAP));
    if (shared < LEAST_TO_LEAP) return shared;
    const { tau } = this.transform;
    const oneLeaper = leaps.at(one.position);
    const otherLeaper = leaps.at(other.position);
    shared += tau * leaps.match(oneLeaper, otherLeaper, Math.floor((limit - shared) / tau));
    this.follow(one, oneLeaper);
    this.follow(other, otherLeaper);
    return shared + steps.match(one, other, limit - shared);
  }

  private follow(cursor: RowCursor, leaper: RowCursor): void {
    cursor.moveTo(this.steps.table.rowOf(leaper.position), leaper.low);
  }
}
