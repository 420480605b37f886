import type { MoveCursor, MoveTable } from '@refrain/rlbwt';
import { inverseOf, type NamedRuns, oneRuns, steppingTable } from '@refrain/rlbwt/toolkit';
import type { Transform } from './transform.js';

/** A move table for Ψ^τ, with the name of the τ symbols that each step passes. */
class PsiPower {
  readonly table: MoveTable;
  /** The name of the τ symbols that the suffixes in each interval of the table begin with. */
  readonly names: Uint32Array;

  constructor(runs: NamedRuns) {
    const inverse = inverseOf(runs);
    this.table = steppingTable(inverse);
    this.names = this.table.sources(inverse.starts).map((interval) => inverse.names[interval]);
  }

  /** A cursor on the suffix in `row`, in O(log r) time. */
  at(row: number): MoveCursor {
    return this.table.cursor(row);
  }

  skip(cursor: MoveCursor, steps: number): void {
    for (let left = steps; left > 0; left--) cursor.step();
  }

  /** Moves both cursors while they see the same name, up to `limit` steps, and returns how many that is. */
  match(one: MoveCursor, other: MoveCursor, limit: number): number {
    const { names } = this;
    let steps = 0;
    for (; steps < limit && names[one.row] === names[other.row]; steps++) {
      one.step();
      other.step();
    }
    return steps;
  }
}

/** Finding a bookmark's interval in the move table takes about as long as this many steps. */
const SEARCH_STEPS = 8;
/** A walk of fewer steps does not repay the searches that lead into the table of leaps and back. */
const MIN_STEPS_TO_LEAP = 48;

/** Reads the suffixes of a text from left to right by Ψ, and long stretches by Ψ^τ (Kempa §5.2), in O(rτ) words. */
export class SuffixReader {
  private readonly steps: PsiPower;
  private readonly leaps: PsiPower | undefined;
  /** The interval of the table of steps that holds the first row of each run. */
  private readonly nearRuns: Uint32Array;

  constructor(readonly transform: Transform) {
    const { coded, tauRuns } = transform;
    this.steps = new PsiPower(oneRuns(coded));
    this.leaps = tauRuns && new PsiPower(tauRuns);
    this.nearRuns = new Uint32Array(coded.starts.length);
    for (let run = 0, row = 0; run < coded.starts.length; run++) {
      while (this.steps.table.startOf(row + 1) <= coded.starts[run]) row++;
      this.nearRuns[run] = row;
    }
  }

  inRow(row: number): MoveCursor {
    return this.steps.at(row);
  }

  /** A cursor on the suffix at `position`, from the bookmark before it (Kempa §5.1). */
  at(position: number): MoveCursor {
    const { bookmarkRows, bookmarkSpacing } = this.transform.samples;
    return this.skip(this.inRow(bookmarkRows[Math.floor(position / bookmarkSpacing)]), position % bookmarkSpacing);
  }

  /**
   * A cursor `offset` symbols into the suffix in the last row of `run`, walking from that row or from a bookmark,
   * whichever is nearer.
   */
  intoLastOf(run: number, offset: number): MoveCursor {
    const { coded, samples } = this.transform;
    const position = samples.lastPositions[run] + offset;
    if (offset > SEARCH_STEPS && (position % samples.bookmarkSpacing) + SEARCH_STEPS < offset) {
      return this.at(Math.min(position, coded.length - 1));
    }
    const row = coded.starts[run + 1] - 1;
    const near = this.nearRuns[run + 1];
    return this.skip(this.steps.table.cursor(row, near), offset);
  }

  /** The first symbol of a suffix that is not empty. */
  firstSymbol(cursor: MoveCursor): number {
    return this.transform.coded.alphabet.symbolOf(this.steps.names[cursor.row] - 1);
  }

  skip(cursor: MoveCursor, symbols: number): MoveCursor {
    const { tau } = this.transform;
    let left = symbols;
    if (this.leaps && symbols >= MIN_STEPS_TO_LEAP) {
      const leaper = this.leaps.at(cursor.position);
      this.leaps.skip(leaper, Math.floor(symbols / tau));
      cursor.moveTo(leaper.position);
      left %= tau;
    }
    this.steps.skip(cursor, left);
    return cursor;
  }

  /** Moves both cursors past what their suffixes share, up to `limit` symbols, and returns how many that is. */
  match(one: MoveCursor, other: MoveCursor, limit: number): number {
    const { steps, leaps } = this;
    if (!leaps) return steps.match(one, other, limit);
    let shared = steps.match(one, other, Math.min(limit, MIN_STEPS_TO_LEAP));
    if (shared < MIN_STEPS_TO_LEAP) return shared;
    const { tau } = this.transform;
    const oneLeaper = leaps.at(one.position);
    const otherLeaper = leaps.at(other.position);
    shared += tau * leaps.match(oneLeaper, otherLeaper, Math.floor((limit - shared) / tau));
    one.moveTo(oneLeaper.position);
    other.moveTo(otherLeaper.position);
    return shared + steps.match(one, other, limit - shared);
  }
}
