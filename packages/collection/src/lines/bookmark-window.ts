import type { RIndex } from '@refrain/r-index';

/**
 * Views of a text for reads that are scattered, but move forward. Unlike a `TextWindow`, it keeps all that the walk from
 * a bookmark has passed, so the reads between two bookmarks share one walk.
 */
export class BookmarkWindow {
  private bytes = new Uint8Array(0);
  private start = 0;

  constructor(private readonly index: RIndex) {}

  holds(start: number, end: number): boolean {
    return start >= this.start && end <= this.start + this.bytes.length;
  }

  /** The text in [start, end), with 0 for a separator. */
  view(start: number, end: number): Uint8Array {
    if (!this.holds(start, end)) this.move(start, end);
    return this.bytes.subarray(start - this.start, end - this.start);
  }

  private move(start: number, end: number): void {
    const { index } = this;
    const bookmark = Math.min(index.length, Math.ceil(end / index.bookmarkSpacing) * index.bookmarkSpacing);
    const kept = start >= this.start ? this.bytes.subarray(start - this.start) : [];
    this.bytes = new Uint8Array(bookmark - start);
    this.bytes.set(kept);
    this.bytes.set(index.extract(start + kept.length, bookmark), kept.length);
    this.start = start;
  }
}
