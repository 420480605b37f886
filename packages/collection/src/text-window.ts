import { checkLimit, MAX_ARRAY_LENGTH } from '@refrain/core/toolkit';
import { restoreCase } from './letter-case.js';
import type { Parts } from './parts.js';

/** The most that is decoded at once. */
const BLOCK_BYTES = 2 ** 21;

/** Reading on through a gap this long costs no more than starting afresh after it. */
const NEAR = 256;

/**
 * Reads a collection's text, with its letter case.
 *
 * Every read of the index starts with a walk from a bookmark, which can be far longer than a small document. So while
 * reads follow one another closely, the window decodes ahead by as much as they have covered: reading in order takes
 * linear time, and no more is decoded in vain than was used.
 */
export class TextWindow {
  private bytes = new Uint8Array(0);
  private start = 0;
  /** What the present series of close reads covers. */
  private seriesStart = 0;
  private seriesEnd = 0;

  constructor(private readonly parts: Parts) {}

  /** A copy of the text in [start, end). */
  read(start: number, end: number): Uint8Array {
    checkLimit('the length of one extract', end - start, MAX_ARRAY_LENGTH);
    const text = new Uint8Array(end - start);
    const continues = start >= this.seriesStart && start <= this.seriesEnd + NEAR;
    if (!continues) this.seriesStart = start;
    this.seriesEnd = continues ? Math.max(this.seriesEnd, end) : end;
    for (let at = start; at < end; ) {
      if (at < this.start || at >= this.start + this.bytes.length) this.decode(at, end + (start - this.seriesStart));
      const piece = this.bytes.subarray(at - this.start, Math.min(end - this.start, this.bytes.length));
      text.set(piece, at - start);
      at += piece.length;
    }
    return text;
  }

  /** Copies of the text in [start, end), block by block. */
  *chunks(start: number, end: number): Generator<Uint8Array> {
    for (let at = start; at < end; at += BLOCK_BYTES) yield this.read(at, Math.min(end, at + BLOCK_BYTES));
  }

  private decode(start: number, wantedEnd: number): void {
    const { index, caseFlips } = this.parts;
    this.bytes = new Uint8Array(index.extract(start, Math.min(wantedEnd, start + BLOCK_BYTES, index.length)));
    this.start = start;
    if (caseFlips.length > 0) restoreCase(this.bytes, start, caseFlips);
  }
}
