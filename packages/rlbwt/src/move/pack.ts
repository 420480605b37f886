// Builds a move table: cuts its intervals until they are balanced, and packs them as packed-intervals.ts draws.
import { bitLength, checkInteger, checkLimit, largestSymbol } from '@refrain/core/toolkit';
import { type BalancedIntervals, balanceIntervals, intervalBound } from './balance.js';
import { countPieces, type Intervals, splitLong } from './intervals.js';
import {
  END_INTERVALS,
  MAX_INTERVAL_LENGTH,
  MAX_INTERVALS,
  MAX_LABEL_BITS,
  PackedIntervals,
} from './packed-intervals.js';

export interface BalanceOptions {
  /**
   * An integer a ≥ 2. A step scans at most 2a intervals, and r intervals become at most r·a/(a − 1). 2 is the setting
   * of NT (4 scanned, 2r in all); the default is 4.
   */
  readonly balance?: number;
}

const DEFAULT_BALANCE = 4;
const MAX_BALANCE = 2 ** 30;

/** Long intervals are cut to fit target and offset in one cell if that adds at most this share of intervals. */
const NARROWING_ALLOWANCE = 1 / 8;

/** Balanced intervals whose offsets fit beside their targets, if a few more cuts achieve that within the bound. */
function narrowIntervals(given: Intervals, balance: number): BalancedIntervals | undefined {
  const count = given.starts.length;
  const bound = intervalBound(count, balance);
  const maxLength = Math.min(2 ** (32 - bitLength(bound)), MAX_INTERVAL_LENGTH);
  if (countPieces(given, maxLength) > count * (1 + NARROWING_ALLOWANCE)) return undefined;
  const balanced = balanceIntervals(splitLong(given, maxLength), balance);
  return balanced.starts.length <= bound ? balanced : undefined;
}

function pack({ length, starts, targets, offsets }: BalancedIntervals): PackedIntervals {
  const count = starts.length;
  const neededBits = bitLength(largestSymbol(offsets));
  const narrow = bitLength(count) + neededBits <= 32;
  const offsetBits = narrow ? neededBits : 0;
  const cells = new Int32Array(2 * (count + END_INTERVALS));
  const highBits = new Uint32Array(Math.floor(length / 2 ** 32)).fill(count);
  for (let i = 0, high = 0; i < count; i++) {
    if (starts[i] >= (high + 1) * 2 ** 32) highBits[high++] = i;
    cells[2 * i] = starts[i];
    cells[2 * i + 1] = (targets[i] << offsetBits) | (narrow ? offsets[i] : 0);
  }
  for (let i = count; i < count + END_INTERVALS; i++) cells[2 * i] = length;
  return new PackedIntervals(length, cells, offsetBits, narrow ? undefined : new Int32Array(offsets.buffer), highBits);
}

/** The balanced move table of `given`, in O(r log r) time. */
export function packIntervals(given: Intervals, { balance = DEFAULT_BALANCE }: BalanceOptions): PackedIntervals {
  checkInteger('balance', balance, 2, MAX_BALANCE);
  const bound = intervalBound(countPieces(given, MAX_INTERVAL_LENGTH), balance);
  checkLimit('the number of intervals in a move table', bound, MAX_INTERVALS);
  return pack(narrowIntervals(given, balance) ?? balanceIntervals(splitLong(given, MAX_INTERVAL_LENGTH), balance));
}

/** `table` with a label of at most `largest` in each interval, if there is room. The result takes over the cells. */
export function withLabels(table: PackedIntervals, labels: Uint32Array, largest: number): PackedIntervals {
  const { length, cells, count } = table;
  const bits = bitLength(largest);
  if (bits === 0 || bits > MAX_LABEL_BITS) return table;
  for (let i = 0; i < count; i++) {
    if (((table.lowStart(i + 1) - table.lowStart(i)) | 0) > MAX_INTERVAL_LENGTH >> bits) return table;
  }
  const lowRange = 2 ** (32 - bits);
  const highBits = Uint32Array.from(
    { length: length / lowRange },
    (_, i) => table.intervalOf((i + 1) * lowRange - 1) + 1,
  );
  for (let i = 0; i < count; i++) cells[2 * i] = (cells[2 * i] & (lowRange - 1)) | (labels[i] << (32 - bits));
  return new PackedIntervals(length, cells, table.offsetBits, table.offsets, highBits, bits);
}

/** For each interval of `table`, the given one that it was cut from. */
export function sourcesOf(table: PackedIntervals, { starts }: Pick<Intervals, 'starts'>): Uint32Array {
  const sources = new Uint32Array(table.count);
  for (let i = 0, next = 0; i < table.count; i++) {
    if (next < starts.length && table.start(i) === starts[next]) next++;
    sources[i] = next - 1;
  }
  return sources;
}
