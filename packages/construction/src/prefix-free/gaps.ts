import { withRoom } from '@refrain/core/toolkit';

/**
 * The first index in [start, end) of ascending `values` that holds more than `value`. The time is logarithmic in its
 * distance from `start`.
 */
function gallop(values: Uint32Array, value: number, start: number, end: number): number {
  let low = start;
  let high = start;
  for (let step = 1; high < end && values[high] <= value; step *= 2) {
    low = high + 1;
    high += step;
  }
  if (high > end) high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** With up to this many pivots out of order, insertion sort is faster than the built-in sort. */
const FEW_PIVOTS = 16;

/**
 * Places a few rows of a group, the pivots, among the others, which it only counts. Rows are given by their ranks.
 *
 * Gap k lies before pivot k, and a last gap after them all. The time follows the number of gaps that each member has
 * rows in, not its number of rows.
 */
export class Gaps {
  /** How many pivots there are, and their ranks. */
  count = 0;
  pivots = new Uint32Array(FEW_PIVOTS);
  /** For each gap, how many rows it has, and the ranks of the first and the last of them. */
  rows = new Uint32Array(0);
  firstRanks = new Uint32Array(0);
  lastRanks = new Uint32Array(0);

  constructor(private readonly ranks: Uint32Array) {}

  /** Adds the occurrences in the slots [start, end) to the pivots. */
  addPivots(start: number, end: number): void {
    this.pivots = withRoom(this.pivots, this.count + end - start);
    for (let slot = start; slot < end; slot++) this.pivots[this.count++] = this.ranks[slot];
  }

  /** Sorts the pivots, and empties the gaps between them. */
  open(): void {
    const { pivots, count } = this;
    let next = 1;
    while (next < count && pivots[next - 1] < pivots[next]) next++;
    if (count - next > FEW_PIVOTS) {
      pivots.subarray(0, count).sort();
    } else {
      for (; next < count; next++) {
        const pivot = pivots[next];
        let at = next;
        for (; at > 0 && pivots[at - 1] > pivot; at--) pivots[at] = pivots[at - 1];
        pivots[at] = pivot;
      }
    }
    if (this.rows.length <= count) {
      this.rows = withRoom(this.rows, count + 1);
      this.firstRanks = withRoom(this.firstRanks, count + 1);
      this.lastRanks = withRoom(this.lastRanks, count + 1);
    }
    for (let gap = 0; gap <= count; gap++) this.rows[gap] = 0;
  }

  /** The gap that has the occurrence in `slot`, which is not before gap `from`. A pivot falls in the gap after it. */
  gapOf(slot: number, from = 0): number {
    return gallop(this.pivots, this.ranks[slot], from, this.count);
  }

  /** Counts the occurrences in the slots [start, end), which are those of one phrase. */
  fill(start: number, end: number): void {
    const { ranks, pivots, count, rows, firstRanks, lastRanks } = this;
    for (let slot = start, gap = -1; slot < end; ) {
      gap = this.gapOf(slot, gap + 1);
      const stop = gap < count ? gallop(ranks, pivots[gap] - 1, slot + 1, end) : end;
      if (rows[gap] === 0 || ranks[slot] < firstRanks[gap]) firstRanks[gap] = ranks[slot];
      if (rows[gap] === 0 || ranks[stop - 1] > lastRanks[gap]) lastRanks[gap] = ranks[stop - 1];
      rows[gap] += stop - slot;
      slot = stop;
    }
  }
}
