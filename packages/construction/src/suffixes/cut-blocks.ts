import type { BuildControl, Integers } from '@refrain/core';
import { integerArray, report, sortedOrder } from '@refrain/core/toolkit';
import type { MoveCursor, MoveTable } from '@refrain/rlbwt';
import { type Intervals, phiIntervals, raiseRuns, steppingTable } from '@refrain/rlbwt/toolkit';
import type { Transform } from '../transform/transform.js';

/** The suffix array in blocks of equally many rows, each of which φ⁻¹ recovers from its first cell. */
export interface Blocks {
  readonly blockSize: number;
  readonly phi: MoveTable;
  readonly firsts: Integers;
  /** The interval of `phi` that holds each of `firsts`. */
  readonly firstRows: Uint32Array;
  readonly minima: Integers;
}

const MIN_BLOCK_SIZE = 8;
const MIN_BLOCKS = 2 ** 10;
const ROWS_PER_REPORT = 2 ** 20;

/** About one block for each τ-run. */
export function defaultBlockSize({ coded, tau }: Transform): number {
  const blocks = Math.max(MIN_BLOCKS, tau * coded.starts.length);
  return tau * Math.ceil(Math.max(MIN_BLOCK_SIZE, coded.length / blocks) / tau);
}

/** The least of `count` cells of the suffix array from `cursor` on, which moves past them. */
function leastOf(cursor: MoveCursor, count: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let left = count, cell = cursor.position; left > 0; left--, cell = cursor.step()) least = Math.min(least, cell);
  return least;
}

/**
 * Passes τ cells of the suffix array at a time, by a move table for φ^−τ. Up to a shift there are only rτ different
 * stretches of τ cells, one for each interval of that table, so the minimum of each is found once (Kempa §7.3).
 */
class Leaper {
  private readonly table: MoveTable;
  /**
   * For each interval of the table, 1 more than how far the minimum lies below the first cell; 0 until that is known.
   */
  private readonly drops: Integers;
  readonly cursor: MoveCursor;

  constructor(
    private readonly phi: MoveTable,
    intervals: Intervals,
    private readonly tau: number,
  ) {
    const { length, images } = intervals;
    const unnamed = { ...intervals, names: new Uint32Array(images.length), byImage: sortedOrder(images, length) };
    this.table = steppingTable(raiseRuns([unnamed], tau)[0]);
    this.drops = integerArray(this.table.rows, length);
    this.cursor = this.table.cursor(length - 1);
  }

  /** As `leastOf`, for a multiple of τ cells. */
  least(count: number): number {
    const { cursor, drops, tau } = this;
    let least = Number.POSITIVE_INFINITY;
    for (let left = count, cell = cursor.position; left > 0; left -= tau, cell = cursor.step()) {
      if (drops[cursor.row] === 0) drops[cursor.row] = cell - leastOf(this.phi.cursor(cell), tau) + 1;
      least = Math.min(least, cell - drops[cursor.row] + 1);
    }
    return least;
  }
}

/** Takes O(n/τ + rτ·(τ + log r)) time, where τ is 1 unless it divides the block size. */
export function cutBlocks(transform: Transform, blockSize: number, control: BuildControl): Blocks {
  const { tau } = transform;
  const intervals = phiIntervals(transform.samples, transform.coded.length, 1);
  const { length } = intervals;
  const phi = steppingTable(intervals);
  const count = Math.ceil(length / blockSize);
  const firsts = integerArray(count, length);
  const minima = integerArray(count, length);
  const firstRows = new Uint32Array(count);
  const leaper = tau > 1 && blockSize % tau === 0 ? new Leaper(phi, intervals, tau) : undefined;
  const blocksPerReport = Math.ceil(ROWS_PER_REPORT / blockSize);
  let cursor = phi.cursor(length - 1);
  for (let block = 0; block < count; block++) {
    if (block % blocksPerReport === 0) report(control, 'finding smaller values', block, count);
    if (leaper) cursor = phi.cursor(leaper.cursor.position);
    firsts[block] = cursor.position;
    firstRows[block] = cursor.row;
    const rows = Math.min(blockSize, length - block * blockSize);
    minima[block] = leaper && rows === blockSize ? leaper.least(rows) : leastOf(cursor, rows);
  }
  return { blockSize, phi, firsts, firstRows, minima };
}
