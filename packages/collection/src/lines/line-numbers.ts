import { hasMemory, withinMemory } from '@refrain/core/toolkit';
import type { Match, RIndex } from '@refrain/r-index';
import type { BookmarkWindow } from './bookmark-window.js';
import { PositionRanks } from './position-ranks.js';

export const LF = 0x0a;
export const CR = 0x0d;

const PIECE_BYTES = 2 ** 20;

/**
 * Line numbers from an index that stores none. It decodes from the start of the document, or from the last place that
 * was asked for. Once that would come to more bytes than the text has line ends, it locates those, and decodes no more.
 */
export class LineNumbers {
  /** The line ends are the LFs, plus the CRs, less the CRLFs. The last two are left out if they cancel. */
  private readonly marks: readonly Match[];
  /** How many bytes may still be decoded. */
  private allowance: number;
  private ranks: readonly PositionRanks[] | undefined;
  /** The last position that was decoded up to, and the line ends before it in its document. */
  private position = 0;
  private ends = 0;

  constructor(
    private readonly index: RIndex,
    private readonly window: BookmarkWindow,
  ) {
    const [lf, cr, crlf] = ['\n', '\r', '\r\n'].map((end) => index.search(end));
    this.marks = cr.count > crlf.count ? [lf, cr, crlf] : [lf];
    this.allowance = this.marks.reduce((sum, { count }) => sum + count, 0);
  }

  /** The number, from 1, of the line of `position` in the text, which must not be the LF of a CRLF. */
  at(position: number, documentStart: number): number {
    if (this.position < documentStart || this.position > position) [this.position, this.ends] = [documentStart, 0];
    if (!this.ranks) this.spend(position);
    if (this.ranks) {
      const [lf, cr = 0, crlf = 0] = this.ranks.map((ranks) => ranks.rank(position) - ranks.rank(documentStart));
      return 1 + lf + cr - crlf;
    }
    while (this.position < position) this.advance(Math.min(position, this.position + PIECE_BYTES));
    return 1 + this.ends;
  }

  /** Pays for decoding up to `end`, or locates the line ends if that is too much and there is room for them. */
  private spend(end: number): void {
    const { marks, index, position } = this;
    if (end === position) return;
    this.allowance -= end - position + (this.window.holds(position, end) ? 0 : index.bookmarkSpacing);
    if (this.allowance >= 0) return;
    const need = marks.reduce((sum, match) => sum + PositionRanks.bytesFor(match, index.length), 0);
    const fits = Number.isFinite(need) && withinMemory({}, { task: 'numbering lines' }, () => hasMemory(need));
    if (fits) this.ranks = marks.map((match) => new PositionRanks(match, index.length));
    else this.allowance = Number.POSITIVE_INFINITY;
  }

  private advance(end: number): void {
    // A piece may start inside a CRLF, which has then been counted.
    const lookBack = Math.min(1, this.position);
    const bytes = this.window.view(this.position - lookBack, end);
    let ends = 0;
    for (let i = lookBack; i < bytes.length; i++) {
      if (bytes[i] === CR || (bytes[i] === LF && (i === 0 || bytes[i - 1] !== CR))) ends++;
    }
    this.ends += ends;
    this.position = end;
  }
}
