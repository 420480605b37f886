import type { LoadedIndex, Match } from '@refrain/r-index';
import type { BookmarkWindow } from '../extract.js';

export const LF = 0x0a;
export const CR = 0x0d;

const PIECE_BYTES = 2 ** 20;

/** The most memory for the line ends, about 250 million of them. A query does not ask the system how much is left. */
const MAX_RANKS_BYTES = 2 ** 29;

// The text is divided into cells. Each cell has a chain of blocks, which hold its positions as offsets, in no order:
//
//   cell → newest block, partly filled → full block → … → none

const CELL = 2 ** 14;
const BLOCK = 32;

/** Fills the rest of a block. It is larger than any offset, so `rank` never counts it. */
const UNUSED = 0xffff;

function blocksFor(count: number, textLength: number): number {
  // Block 0 stands for none.
  return 1 + Math.ceil(count / BLOCK) + Math.min(count, Math.ceil(textLength / CELL));
}

/**
 * Counts the occurrences of a string before any position, by a scan of one cell. They come in no order and can be a
 * tenth of the text, so this takes them in one pass and about 2 bytes each, where sorting would take 8.
 */
export class PositionRanks {
  private readonly offsets: Uint16Array;
  private readonly olderBlocks: Uint32Array;
  private readonly newestBlocks: Uint32Array;
  /** The occurrences before each cell. */
  private readonly before: Float64Array;

  /** What it takes in memory. */
  static bytesFor({ count }: Match, textLength: number): number {
    const slots = BLOCK * blocksFor(count, textLength);
    return 2 * slots + (4 * slots) / BLOCK + (14 * textLength) / CELL;
  }

  constructor(match: Match, textLength: number) {
    const cells = Math.ceil(textLength / CELL);
    const blocks = blocksFor(match.count, textLength);
    const offsets = new Uint16Array(blocks * BLOCK).fill(UNUSED);
    const olderBlocks = new Uint32Array(blocks);
    const newestBlocks = new Uint32Array(cells);
    const counts = new Uint16Array(cells);
    let lastBlock = 0;
    for (const positions of match.locateChunks()) {
      for (let i = 0; i < positions.length; i++) {
        const cell = Math.floor(positions[i] / CELL);
        const slot = counts[cell]++ % BLOCK;
        if (slot === 0) {
          olderBlocks[++lastBlock] = newestBlocks[cell];
          newestBlocks[cell] = lastBlock;
        }
        offsets[newestBlocks[cell] * BLOCK + slot] = positions[i] - cell * CELL;
      }
    }
    this.offsets = offsets;
    this.olderBlocks = olderBlocks;
    this.newestBlocks = newestBlocks;
    this.before = new Float64Array(cells);
    for (let cell = 1; cell < cells; cell++) this.before[cell] = this.before[cell - 1] + counts[cell - 1];
  }

  /** How many occurrences start before `position`, which lies in the text. */
  rank(position: number): number {
    const { offsets, olderBlocks } = this;
    const cell = Math.floor(position / CELL);
    const offset = (position - cell * CELL) | 0;
    let count = 0;
    for (let block = this.newestBlocks[cell]; block !== 0; block = olderBlocks[block]) {
      // The sign bit spares a branch that could not be predicted.
      for (let slot = 0; slot < BLOCK; slot++) count += (offsets[block * BLOCK + slot] - offset) >>> 31;
    }
    return this.before[cell] + count;
  }
}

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
    private readonly index: LoadedIndex,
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

  /** Pays for decoding up to `end`, or locates the line ends if that is too much and they fit in `MAX_RANKS_BYTES`. */
  private spend(end: number): void {
    const { marks, index, position } = this;
    if (end === position) return;
    this.allowance -= end - position + (this.window.holds(position, end) ? 0 : index.bookmarkSpacing);
    if (this.allowance >= 0) return;
    const need = marks.reduce((sum, match) => sum + PositionRanks.bytesFor(match, index.length), 0);
    if (need <= MAX_RANKS_BYTES) this.ranks = marks.map((match) => new PositionRanks(match, index.length));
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
