import { bitLength, checkInteger, checkLimit, largestSymbol } from '@refrain/core/toolkit';
import { type BalancedRows, balanceIntervals, rowBound } from './balance.js';
import { countPieces, type Intervals, splitLong } from './intervals.js';
import { END_ROWS, LAP, MAX_ROW_LENGTH, MAX_ROWS, MoveRows } from './rows.js';

export interface MoveOptions {
  /**
   * An integer a ≥ 2. A step scans at most 2a rows, and r intervals become at most r·a/(a − 1) rows. 2 is the setting
   * of NT (4 rows scanned, 2r rows); the default is 4.
   */
  readonly balance?: number;
}

const DEFAULT_BALANCE = 4;
const MAX_BALANCE = 2 ** 30;

/** Long intervals are cut to fit target and offset in one cell if that adds at most this share of rows. */
const NARROWING_ALLOWANCE = 1 / 8;

/** @throws RangeError unless the balance, if given, is valid. */
function balanceOf({ balance = DEFAULT_BALANCE }: MoveOptions): number {
  checkInteger('balance', balance, 2, MAX_BALANCE);
  return balance;
}

/** Balanced rows whose offsets fit beside their targets, if a few more cuts achieve that within the row bound. */
function narrowRows(intervals: Intervals, balance: number): BalancedRows | undefined {
  const count = intervals.starts.length;
  const bound = rowBound(count, balance);
  const maxLength = Math.min(2 ** (32 - bitLength(bound)), MAX_ROW_LENGTH);
  if (countPieces(intervals, maxLength) > count * (1 + NARROWING_ALLOWANCE)) return undefined;
  const rows = balanceIntervals(splitLong(intervals, maxLength), balance);
  return rows.starts.length <= bound ? rows : undefined;
}

function pack({ length, starts, targets, offsets }: BalancedRows): MoveRows {
  const count = starts.length;
  const neededBits = bitLength(largestSymbol(offsets));
  const narrow = bitLength(count) + neededBits <= 32;
  const offsetBits = narrow ? neededBits : 0;
  const cells = new Int32Array(2 * (count + END_ROWS));
  const laps = new Uint32Array(Math.floor(length / LAP)).fill(count);
  for (let row = 0, lap = 0; row < count; row++) {
    if (starts[row] >= (lap + 1) * LAP) laps[lap++] = row;
    cells[2 * row] = starts[row];
    cells[2 * row + 1] = (targets[row] << offsetBits) | (narrow ? offsets[row] : 0);
  }
  for (let row = count; row < count + END_ROWS; row++) cells[2 * row] = length;
  return new MoveRows(length, cells, offsetBits, narrow ? undefined : new Int32Array(offsets.buffer), laps);
}

/** The balanced move table of `intervals`, in O(r log r) time. */
export function buildRows(intervals: Intervals, options: MoveOptions): MoveRows {
  const balance = balanceOf(options);
  checkLimit('the number of rows in a move table', rowBound(countPieces(intervals, MAX_ROW_LENGTH), balance), MAX_ROWS);
  return pack(narrowRows(intervals, balance) ?? balanceIntervals(splitLong(intervals, MAX_ROW_LENGTH), balance));
}

/** For each of `rows`, the interval that it was cut from. */
export function intervalsOfRows(rows: MoveRows, { starts }: Intervals): Uint32Array {
  const intervals = new Uint32Array(rows.count);
  for (let row = 0, next = 0; row < rows.count; row++) {
    if (next < starts.length && rows.start(row) === starts[next]) next++;
    intervals[row] = next - 1;
  }
  return intervals;
}
