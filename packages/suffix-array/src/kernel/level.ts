// One level of SA-IS on the kernels of assembly/index.ts. ../induced-sort.ts explains the method.
//
// A level of n symbols, m of them LMS, owns all memory from its `sa` on, and uses it in three ways in turn:
//
//   naming      │ LMS list (m + 1) │ buckets │ sorting the kept substrings, then their names (≤ n + 2) │
//   recursion   │ reduced text (m) │ the next level                                                    │
//   inducing    │ suffix array (n)                    │ buckets │
//
// So it needs at most n + m + 2σ cells and a few. Pages that it never writes cost nothing.
import { DROP, KEEP } from '../induced-sort.js';
import { type Address, BLOCK, backwards, forwards, type Passes } from './passes.js';

const CACHE_ENTRY_CELLS = 6;
/** A small alphabet makes few distinct substrings, and a cache that suits it stays in the processor's own. */
const MIN_CACHE_ENTRIES = 2 ** 15;
const CACHE_ENTRIES_A_SYMBOL = 64;

/** Covers a level's few odd cells, and the kernels' reads past the end of an array. */
export const SLACK_CELLS = 2 * BLOCK;

/** The bytes of a symbol in an alphabet of this size. */
export function widthFor(alphabetSize: number): number {
  if (alphabetSize <= 2 ** 8) return 1;
  return alphabetSize <= 2 ** 16 ? 2 : 4;
}

/** A text in the kernels' memory, and where to sort it. */
export interface Layout {
  readonly text: Address;
  readonly length: number;
  readonly alphabetSize: number;
  /** Has a bit for each position of this level and of the next ones, and a word more for each level. */
  readonly marks: Address;
  readonly sa: Address;
}

export class Level {
  private readonly width: number;
  private readonly markWords: number;

  constructor(
    private readonly passes: Passes,
    private readonly cells: Int32Array,
    private readonly layout: Layout,
  ) {
    this.width = widthFor(layout.alphabetSize);
    this.markWords = (layout.length >>> 5) + 1;
  }

  /** Sorts a text of two symbols or more, unless the memory is too small. Says whether it did. */
  sort(onStage?: (done: number) => void): boolean {
    const { passes, layout } = this;
    const { length, alphabetSize, marks, sa } = layout;
    if (!this.fits(length)) return false;
    this.markLms();
    const count = this.listLms();
    if (!this.fits(length + count + 2 * alphabetSize)) return false;
    const sortedLms = sa + 4 * count;
    const distinct = count > 0 ? this.reduce(count, onStage) : 0;
    if (distinct < count) {
      const next = {
        text: sa,
        length: count,
        alphabetSize: distinct,
        marks: marks + 4 * this.markWords,
        sa: sortedLms,
      };
      if (!new Level(passes, this.cells, next).sort()) return false;
    }
    this.listLms();
    if (distinct < count) forwards(count, (from, to) => passes.resolve(sa, sortedLms, from, to));
    onStage?.(3);
    this.induceFromLms(count);
    return true;
  }

  private fits(cells: number): boolean {
    return this.layout.sa / 4 + cells + SLACK_CELLS <= this.cells.length;
  }

  private view(start: Address, length: number): Int32Array {
    return this.cells.subarray(start / 4, start / 4 + length);
  }

  private markLms(): void {
    const { text, length, marks } = this.layout;
    const words = this.view(marks, this.markWords).fill(0, -1);
    backwards(length, (from, to, isS) => this.passes.markLms(text, this.width, marks, isS, from, to));
    words[0] &= ~1;
    words[length >>> 5] |= 1 << length;
  }

  /** Lists the LMS positions at the start of `sa`, and counts them. The cell after them keeps its value. */
  private listLms(): number {
    const { length, marks, sa } = this.layout;
    const words = this.view(marks, this.markWords);
    words[length >>> 5] ^= 1 << length;
    const count = forwards(words.length, (from, to, listed) => this.passes.listLms(marks, sa, listed, from, to));
    words[length >>> 5] ^= 1 << length;
    return count;
  }

  /**
   * Names the LMS substrings, and returns how many distinct ones there are. If they all are, their sorted positions
   * follow the list. Otherwise the list becomes the reduced text.
   */
  private reduce(count: number, onStage?: (done: number) => void): number {
    const { passes, width } = this;
    const { text, length, alphabetSize, marks, sa: lms } = this.layout;
    const starts = lms + 4 * (count + 1);
    const cursors = starts + 4 * (alphabetSize + 1);
    const sorted = cursors + 4 * alphabetSize;
    this.dropRepeats(count, starts);
    const size = this.findBuckets(starts, count, (counts, from, to) =>
      passes.countKept(text, width, marks, lms, counts, from, to),
    );
    this.view(sorted, size).fill(0);
    this.view(cursors, alphabetSize).set(this.view(starts + 4, alphabetSize));
    forwards(count - 1, (from, to) => passes.seedKept(text, width, marks, lms, sorted, cursors, from, to));
    this.induce(sorted, size, starts, DROP);
    onStage?.(1);

    const kept = forwards(size, (from, to, moved) => passes.compact(sorted, moved, from, to));
    const names = sorted + 4 * (kept + 1);
    const distinct = forwards(kept, (from, to, used) =>
      passes.name(text, width, length, marks, sorted, names, used, from, to),
    );
    if (distinct === count) this.cells.copyWithin(lms / 4 + count, sorted / 4, sorted / 4 + count);
    else forwards(count, (from, to) => passes.rename(lms, names, widthFor(distinct), from, to));
    onStage?.(2);
    return distinct;
  }

  private dropRepeats(count: number, cache: Address): void {
    const { text, length, alphabetSize, sa } = this.layout;
    const suitable = MIN_CACHE_ENTRIES + CACHE_ENTRIES_A_SYMBOL * alphabetSize;
    const entries = Math.min(suitable, Math.ceil(length / 2 / CACHE_ENTRY_CELLS));
    this.view(cache, CACHE_ENTRY_CELLS * entries).fill(0);
    forwards(count - 1, (from, to) => this.passes.dropRepeats(text, this.width, sa, cache, entries, from, to));
    // The last substring ends with the sentinel, so it is kept. The sentinel has no cell to count, as if it were too.
    const lms = this.view(sa, count + 1);
    lms[count - 1] = ~lms[count - 1];
    lms[count] = -1;
  }

  /** Writes where each bucket starts, and then their total size, which it returns. `tally` counts their symbols. */
  private findBuckets(at: Address, steps: number, tally: (counts: Address, from: number, to: number) => void): number {
    const starts = this.view(at, this.layout.alphabetSize + 1).fill(0);
    forwards(steps, (from, to) => tally(at + 4, from, to));
    for (let symbol = 1; symbol < starts.length; symbol++) starts[symbol] += starts[symbol - 1];
    return starts[starts.length - 1];
  }

  /** Sorts all suffixes, given the LMS positions in text order and after them in sorted order. */
  private induceFromLms(count: number): void {
    const { passes, width } = this;
    const { text, length, alphabetSize, sa } = this.layout;
    const starts = sa + 4 * length;
    const lmsCounts = starts + 4 * (alphabetSize + 1);
    this.findBuckets(starts, length, (counts, from, to) => passes.countSymbols(text, width, counts, from, to));
    this.view(lmsCounts, alphabetSize).fill(0);
    forwards(count, (from, to) => passes.countAt(text, width, sa, lmsCounts, from, to));
    this.cells.copyWithin(sa / 4, sa / 4 + count, sa / 4 + 2 * count);
    backwards(alphabetSize, (from, to, waiting) => passes.spread(sa, starts, lmsCounts, waiting, from, to), count);
    this.induce(sa, length, starts, KEEP);
  }

  /** Induces from the seeds in the `size` cells at `sa`. The buckets' cursors follow their `starts`. */
  private induce(sa: Address, size: number, starts: Address, mask: number): void {
    const { passes, width } = this;
    const { text, length, alphabetSize } = this.layout;
    const cursors = starts + 4 * (alphabetSize + 1);
    const cursorCells = this.view(cursors, alphabetSize);
    cursorCells.set(this.view(starts, alphabetSize));
    passes.induceLast(text, width, length, sa, cursors);
    forwards(size, (from, to) => passes.induceL(text, width, sa, cursors, mask, from, to));
    cursorCells.set(this.view(starts + 4, alphabetSize));
    backwards(size, (from, to) => passes.induceS(text, width, sa, cursors, mask, from, to));
  }
}
