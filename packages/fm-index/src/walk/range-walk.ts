import type { RangeSteps } from '../steps/steps.js';
import type { Samples } from './samples.js';
import { BackwardWalk, missedSample } from './walks.js';

/** How many rows walk together. It bounds the lists of ranges, which then stay in the cache. */
const BATCH_ROWS = 4096;
/** Fewer rows than this are not worth the lists. */
const MIN_BATCH_ROWS = 3;

/**
 * Locates a range of rows by walking it as ranges.
 *
 * Rows that follow the same symbol are still neighbours after LF, so a range takes one step for each distinct symbol in
 * it, not for each row. Every row meets exactly one sample within s steps, so those that have met theirs may stay in.
 * All ranges take a step before any takes the next, which lets their cache misses overlap.
 */
export class RangeWalk extends BackwardWalk {
  constructor(
    samples: Samples,
    private readonly bwt: RangeSteps,
  ) {
    super(samples, bwt.first, bwt);
  }

  override positions(start: number, end: number): Uint32Array {
    if (end - start < MIN_BATCH_ROWS) return super.positions(start, end);
    const positions = new Uint32Array(end - start);
    const lists = new Int32Array(4 * Math.min(positions.length, BATCH_ROWS));
    for (let done = 0; done < positions.length; done += BATCH_ROWS) {
      this.walkBatch(start + done, positions.subarray(done, done + BATCH_ROWS), lists);
    }
    return positions;
  }

  /** Fills `positions` from the rows that begin at `firstRow`. The halves of `lists` take turns to hold the ranges. */
  private walkBatch(firstRow: number, positions: Uint32Array, lists: Int32Array): void {
    const { samples, bwt } = this;
    lists[0] = firstRow;
    lists[1] = firstRow + positions.length;
    for (let walked = 0, found = 0, half = 0, filled = 2; found < positions.length; walked++) {
      if (walked === this.longestWalk || filled - half > lists.length >>> 1) throw missedSample();
      const listEnd = filled;
      let at = half;
      half = (lists.length >>> 1) - half;
      for (filled = half; at < listEnd; at += 2) {
        const start = lists[at];
        const end = lists[at + 1];
        if (end - start > 1) {
          found = samples.collect(start, end, walked, positions, found);
          filled = bwt.split(start, end, lists, filled);
          continue;
        }
        const position = samples.positionIn(start);
        if (position >= 0) {
          positions[found++] = position + walked;
        } else {
          lists[filled] = bwt.lf(start);
          lists[filled + 1] = lists[filled] + 1;
          filled += 2;
        }
      }
    }
  }
}
