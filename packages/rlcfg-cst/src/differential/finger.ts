import type { EliasFano } from '@refrain/bitvectors';

/**
 * Finds the entry of the start rule that holds an index. It keeps the last one, since an operation's queries are near.
 */
export class Finger {
  /** The indexes of the entry that was found last. */
  start = 0;
  private end = 0;
  private entry = 0;

  constructor(private readonly starts: EliasFano) {}

  seek(i: number): number {
    if (i < this.start || i >= this.end) {
      this.entry = this.starts.predecessor(i);
      this.start = this.starts.get(this.entry);
      this.end = this.starts.get(this.entry + 1);
    }
    return this.entry;
  }
}
