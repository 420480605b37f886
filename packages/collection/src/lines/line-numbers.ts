// Line numbers from an index that stores none. A line's end is counted at its first byte: a CR, or an LF after no CR.
import type { Match } from '@refrain/r-index';
import type { Parts } from '../parts.js';
import type { CellWindow } from './cell-window.js';

export const LF = 0x0a;
export const CR = 0x0d;

const PIECE_BYTES = 2 ** 20;

/** Each occurrence of `match` adds `weight` line ends, `offset` bytes into it. */
interface Mark {
  readonly match: Match;
  readonly offset: number;
  readonly weight: 1 | -1;
}

/** Line ends for each cell: those that lie before its start, in the document that its start lies in. */
function tableOf({ index, starts }: Parts, marks: readonly Mark[], cellBytes: number): Float64Array {
  const cells = Math.ceil(index.length / cellBytes);
  // For each cell, side by side: where the next cell's document starts, from this cell's start, and the ends from there.
  const tallies = new Int32Array(2 * cells);
  for (let cell = 0; cell + 1 < cells; cell++) {
    const documentStart = starts.get(starts.predecessor((cell + 1) * cellBytes));
    tallies[2 * cell] = Math.max(-1, documentStart - cell * cellBytes);
  }
  for (const { match, offset, weight } of marks) {
    for (const positions of match.locateChunks()) {
      for (let i = 0; i < positions.length; i++) {
        const position = positions[i] + offset;
        const cell = Math.floor(position / cellBytes);
        if (position - cell * cellBytes >= tallies[2 * cell]) tallies[2 * cell + 1] += weight;
      }
    }
  }
  const table = new Float64Array(cells);
  for (let cell = 0; cell + 1 < cells; cell++) {
    table[cell + 1] = tallies[2 * cell + 1] + (tallies[2 * cell] < 0 ? table[cell] : 0);
  }
  return table;
}

/**
 * Numbers lines by decoding from the start of the document, or from the last place that was asked for. Once that would
 * have cost more than it does to locate every line end, it locates them, counts them by cell, and from then on decodes
 * less than a cell for a number. Either way the time is within about twice the better one's.
 */
export class LineNumbers {
  private readonly marks: readonly Mark[];
  /** If every CR has its LF, the LFs alone are counted. */
  private readonly countsCr: boolean;
  private readonly hasLines: boolean;
  /** What may still be decoded before the table is made. A byte takes about as long as an occurrence does. */
  private allowance: number;
  private table: Float64Array | undefined;
  /** The last position that was asked for, and the line ends before it in its document. */
  private position = 0;
  private ends = 0;

  constructor(
    private readonly parts: Parts,
    private readonly window: CellWindow,
  ) {
    const [lf, cr, crlf] = ['\n', '\r', '\r\n'].map((end) => parts.index.search(end));
    this.countsCr = cr.count > crlf.count;
    this.hasLines = lf.count + cr.count > 0;
    const marks: Mark[] = [{ match: lf, offset: 0, weight: 1 }];
    if (this.countsCr) marks.push({ match: cr, offset: 0, weight: 1 }, { match: crlf, offset: 1, weight: -1 });
    this.marks = marks;
    this.allowance = marks.reduce((sum, { match }) => sum + match.count, 0);
  }

  /** The number, from 1, of the line of `position` in the text, which must not be the LF of a CRLF. */
  at(position: number, documentStart: number): number {
    if (!this.hasLines) return 1;
    const { cellBytes } = this.window;
    if (this.position < documentStart || this.position > position) [this.position, this.ends] = [documentStart, 0];
    const cell = Math.floor(position / cellBytes);
    const distance = cell * cellBytes - this.position;
    if (distance > 0) {
      this.allowance -= distance;
      if (this.allowance < 0) this.table ??= tableOf(this.parts, this.marks, cellBytes);
      if (this.table) [this.position, this.ends] = [cell * cellBytes, this.table[cell]];
    }
    while (this.position < position) this.advance(Math.min(position, this.position + PIECE_BYTES));
    return this.ends + 1;
  }

  private advance(end: number): void {
    const { countsCr, position } = this;
    const lookBack = countsCr && position > 0 ? 1 : 0;
    const bytes = this.window.view(position - lookBack, end);
    let ends = 0;
    for (let i = lookBack; i < bytes.length; i++) {
      const byte = bytes[i];
      if (countsCr ? byte === CR || (byte === LF && (i === 0 || bytes[i - 1] !== CR)) : byte === LF) ends++;
    }
    this.ends += ends;
    this.position = end;
  }
}
