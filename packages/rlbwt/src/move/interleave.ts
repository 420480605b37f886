// A walk through a move table waits for memory at every step. Walks that take turns wait at the same time.
import type { RowCursor } from './cursor.js';

/** A cursor, and the array that it has yet to fill. */
export interface Walk {
  readonly cursor: RowCursor;
  readonly positions: Uint32Array;
}

/** More would no longer stay in registers. */
const LANES = 4;

/** Fills the first `steps` positions of each walk. One walk may be given twice. */
function fillFour(a: Walk, b: Walk, c: Walk, d: Walk, steps: number): void {
  const { table } = a.cursor;
  const [aOut, bOut, cOut, dOut] = [a.positions, b.positions, c.positions, d.positions];
  let aRow = a.cursor.row | 0;
  let aLow = a.cursor.low | 0;
  let bRow = b.cursor.row | 0;
  let bLow = b.cursor.low | 0;
  let cRow = c.cursor.row | 0;
  let cLow = c.cursor.low | 0;
  let dRow = d.cursor.row | 0;
  let dLow = d.cursor.low | 0;
  for (let i = 0; i < steps; i++) {
    aOut[i] = aLow;
    bOut[i] = bLow;
    cOut[i] = cLow;
    dOut[i] = dLow;
    const aTarget = table.target(aRow);
    const bTarget = table.target(bRow);
    const cTarget = table.target(cRow);
    const dTarget = table.target(dRow);
    aLow = (aLow + table.shift(aRow, aTarget)) | 0;
    bLow = (bLow + table.shift(bRow, bTarget)) | 0;
    cLow = (cLow + table.shift(cRow, cTarget)) | 0;
    dLow = (dLow + table.shift(dRow, dTarget)) | 0;
    aRow = table.settle(aTarget, aLow);
    bRow = table.settle(bTarget, bLow);
    cRow = table.settle(cTarget, cLow);
    dRow = table.settle(dTarget, dLow);
  }
  a.cursor.moveTo(aRow, aLow);
  b.cursor.moveTo(bRow, bLow);
  c.cursor.moveTo(cRow, cLow);
  d.cursor.moveTo(dRow, dLow);
}

/** Completes `walks`, all in one table of at most 2^32 positions, four at a time. The longest go first. */
export function interleave(walks: Walk[]): void {
  walks.sort((a, b) => a.positions.length - b.positions.length);
  let lanes: Walk[] = [];
  while (lanes.length + walks.length > 1) {
    lanes.push(...walks.splice(Math.max(0, walks.length - (LANES - lanes.length))));
    const steps = Math.min(...lanes.map(({ positions }) => positions.length));
    fillFour(lanes[0], lanes[1], lanes[2] ?? lanes[0], lanes[3] ?? lanes[1], steps);
    lanes = lanes
      .filter(({ positions }) => positions.length > steps)
      .map(({ cursor, positions }) => ({ cursor, positions: positions.subarray(steps) }));
  }
  for (const { cursor, positions } of [...lanes, ...walks]) cursor.fill(positions);
}
