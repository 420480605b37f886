import type { RIndex } from '@refrain/r-index';
import { NO_BYTES } from '../bytes.js';

const LEAST_CELL_BYTES = 2 ** 11;
const MOST_CELL_BYTES = 2 ** 16;

/** Cells grow rather than pass this number, while they can. */
const CELLS = 2 ** 20;

/**
 * Views of a text for reads that are scattered, but move forward. The text is divided into cells of one size.
 *
 * Unlike a `TextWindow`, it keeps all that the walk from a bookmark has passed, and goes on to the start of a cell. So
 * the hits between two bookmarks share one walk, and the text from the start of its cell comes with each.
 */
export class CellWindow {
  readonly cellBytes: number;
  private bytes = NO_BYTES;
  private start = 0;

  constructor(private readonly index: RIndex) {
    this.cellBytes = Math.min(MOST_CELL_BYTES, Math.max(LEAST_CELL_BYTES, Math.ceil(index.length / CELLS)));
  }

  /** The text in [start, end), with 0 for a separator. */
  view(start: number, end: number): Uint8Array {
    if (start < this.start || end > this.start + this.bytes.length) this.move(start - (start % this.cellBytes), end);
    return this.bytes.subarray(start - this.start, end - this.start);
  }

  private move(start: number, end: number): void {
    const { index } = this;
    const bookmark = Math.min(index.length, Math.ceil(end / index.bookmarkSpacing) * index.bookmarkSpacing);
    const kept = start >= this.start ? this.bytes.subarray(start - this.start) : NO_BYTES;
    this.bytes = new Uint8Array(bookmark - start);
    this.bytes.set(kept);
    this.bytes.set(index.extract(start + kept.length, bookmark), kept.length);
    this.start = start;
  }
}
