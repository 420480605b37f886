// A walk through a move table waits for memory at every step. Two walks that take turns wait at the same time.
import type { RowCursor } from './cursor.js';

/** A cursor, and the array that it has yet to fill. */
export interface Walk {
  readonly cursor: RowCursor;
  readonly positions: Uint32Array;
}

/** Fills all of `aPositions`, and as much of `bPositions`. */
function fillTwo(a: RowCursor, aPositions: Uint32Array, b: RowCursor, bPositions: Uint32Array): void {
  const { table } = a;
  let aRow = a.row | 0;
  let aLow = a.low | 0;
  let bRow = b.row | 0;
  let bLow = b.low | 0;
  for (let i = 0; i < aPositions.length; i++) {
    aPositions[i] = aLow;
    bPositions[i] = bLow;
    const aTarget = table.target(aRow);
    const bTarget = table.target(bRow);
    aLow = (aLow + table.shift(aRow, aTarget)) | 0;
    bLow = (bLow + table.shift(bRow, bTarget)) | 0;
    aRow = table.settle(aTarget, aLow);
    bRow = table.settle(bTarget, bLow);
  }
  a.moveTo(aRow, aLow);
  b.moveTo(bRow, bLow);
}

/** Completes `walks`, all in one table of at most 2^32 positions, two at a time. The longest go first. */
export function interleave(walks: Walk[]): void {
  walks.sort((a, b) => b.positions.length - a.positions.length);
  let open = walks[0];
  for (let i = 1; i < walks.length; i++) {
    const shorter = walks[i].positions.length < open.positions.length ? walks[i] : open;
    const longer = shorter === open ? walks[i] : open;
    fillTwo(shorter.cursor, shorter.positions, longer.cursor, longer.positions);
    open = { cursor: longer.cursor, positions: longer.positions.subarray(shorter.positions.length) };
  }
  open?.cursor.fill(open.positions);
}
