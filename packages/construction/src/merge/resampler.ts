import type { BuildControl, Integers } from '@refrain/core';
import { integerArray, report } from '@refrain/core/toolkit';
import { endOf, IntervalStepper, type NamedRuns, namedRuns, notABwt, SENTINEL_HEAD } from '@refrain/rlbwt/toolkit';
import { type Pieces, UNKNOWN } from './pieces.js';

const STEPS_PER_REPORT = 2 ** 20;

/**
 * Finds the samples that merged pieces lack, by walking LF over only those parts of the text that have one. Every old
 * bookmark up to the pivot is the first row of a piece.
 */
export class Resampler {
  private readonly runs: NamedRuns;
  private readonly lf: IntervalStepper;
  private steps = 0;

  constructor(
    private readonly pieces: Pieces,
    private readonly oldSpacing: number,
    private readonly control: BuildControl,
  ) {
    this.runs = namedRuns(pieces.names, pieces.lengths);
    this.lf = new IntervalStepper(this.runs);
  }

  /** The row of each multiple of `spacing`. On the way it samples all that comes after the pivot. */
  findBookmarks(pivot: number, spacing: number): Integers {
    const { oldSpacing, runs } = this;
    const textLength = runs.length - 1;
    const oldRows = integerArray(Math.floor(pivot / oldSpacing) + 1, textLength);
    for (let piece = 0; piece < runs.starts.length; piece++) {
      const position = this.positionAt(piece, runs.starts[piece]);
      if (position >= 0 && position % oldSpacing === 0) oldRows[position / oldSpacing] = runs.starts[piece];
    }
    const rows = integerArray(Math.floor(textLength / spacing) + 1, textLength);
    const walk = (startRow: number, from: number, to: number) => {
      let bookmark = Math.floor(from / spacing);
      for (let position = from, row = startRow; position >= to; position--) {
        if (position === bookmark * spacing) rows[bookmark--] = row;
        row = this.sample(row, position);
      }
    };
    walk(0, textLength, (oldRows.length - 1) * oldSpacing);
    for (let old = oldRows.length - 1; old > 0; old--) {
      walk(oldRows[old], old * oldSpacing, (Math.floor(((old - 1) * oldSpacing) / spacing) + 1) * spacing);
    }
    rows[0] = oldRows[0];
    return rows;
  }

  /** Samples the first and last rows of the maximal runs that still lack a position. */
  sampleEnds(): void {
    const { names, firstPositions, lastPositions } = this.pieces;
    const { runs } = this;
    for (let piece = 0; piece < names.length; piece++) {
      const opens = piece === 0 || names[piece - 1] !== names[piece];
      const closes = piece + 1 === names.length || names[piece + 1] !== names[piece];
      if (opens && firstPositions[piece] === UNKNOWN) this.locate(runs.starts[piece]);
      if (closes && lastPositions[piece] === UNKNOWN) this.locate(endOf(runs, piece) - 1);
    }
  }

  /**
   * Walks LF from `startRow` to a known position. A second walk samples the rows passed, so that later walks stop
   * there.
   */
  private locate(startRow: number): void {
    let steps = 0;
    let known = -1;
    for (let row = startRow; ; steps++) {
      if (steps > this.oldSpacing) throw notABwt();
      const piece = this.lf.runOf(row);
      known = this.positionAt(piece, row);
      if (known >= 0) break;
      row = this.lf.step(piece, row);
    }
    for (let row = startRow; steps >= 0; steps--) row = this.sample(row, known + steps);
  }

  /** Where the suffix in `row` of `piece` starts, or −1 if that is not known. */
  private positionAt(piece: number, row: number): number {
    const { pieces, runs } = this;
    if (pieces.names[piece] === SENTINEL_HEAD) return 0;
    if (row === runs.starts[piece] && pieces.firstPositions[piece] !== UNKNOWN) return pieces.firstPositions[piece];
    if (row === endOf(runs, piece) - 1 && pieces.lastPositions[piece] !== UNKNOWN) return pieces.lastPositions[piece];
    return -1;
  }

  /** Notes `position` if `row` is an end of its piece, and returns the row of the position before. */
  private sample(row: number, position: number): number {
    if (this.steps++ % STEPS_PER_REPORT === 0) report(this.control, 'sampling runs', this.steps - 1);
    const { pieces, runs, lf } = this;
    const piece = lf.runOf(row);
    if (row === runs.starts[piece]) pieces.firstPositions[piece] = position;
    if (row === endOf(runs, piece) - 1) pieces.lastPositions[piece] = position;
    return lf.step(piece, row);
  }
}
