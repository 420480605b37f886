// The step of a move table, and walks. src/move/packed-intervals.ts explains the layout.
//
//   cells + 8·interval   + 4
//   ┌───────┬─────────┬──────────┬────────┐
//   │ label │  start  │  target  │ offset │    low += leadOf(interval) + lowStartOf(target), and then fast-forward
//   └───────┴─────────┴──────────┴────────┘
import {
  INTERVAL_TRAILS,
  INTERVALS_AT,
  LENGTHS_AT,
  LOWS,
  LOWS_AND_INTERVALS,
  LOWS_AT,
  SYMBOLS,
  TRAIL_STEPS,
  TRAILS_AT,
} from './layout';

/** A table's header, as `headerOf` in src/move/engine.ts lists it. Fields of type `usize` are addresses. */
@unmanaged
export class Table {
  scratch: usize;
  cells: usize;
  /** 0 if the cells hold the offsets. */
  offsets: usize;
  offsetBits: u32;
  offsetMask: i32;
  /** 32 if there are no labels. */
  startBits: u32;
  /** Multiplying by this drops a label. */
  unlabel: i32;
  count: u32;
  // Only a BWT has the rest. First come the tables of src/move/heads.ts.
  words: usize;
  edges: usize;
  directory: usize;
  fieldShift: u32;
  fieldMask: u32;
  lowestBits: u32;
  lowerBits: u32;
  blockShift: u32;
  blocks: u32;
  symbolOfHead: usize;
  headOfSymbol: usize;
  tabledSymbols: u32;
  kmers: usize;
  digitOfHead: usize;
  digitCount: u32;
  k: i32;
  radix: i32;
  prefetches: i32;
}

export function lowStartOf(cells: usize, interval: u32): i32 {
  return load<i32>(cells + (interval << 3));
}

export function targetOf(cells: usize, offsetBits: u32, interval: u32): u32 {
  return load<u32>(cells + (interval << 3), 4) >> offsetBits;
}

/** What turns a low position in `interval` into an offset from the start of its target. It does not read the target. */
export function leadOf(cells: usize, offsets: usize, offsetMask: i32, interval: u32): i32 {
  const offset =
    offsets === 0 ? load<i32>(cells + (interval << 3), 4) & offsetMask : load<i32>(offsets + (interval << 2));
  return offset - lowStartOf(cells, interval);
}

/** The interval that holds `low`, at or shortly after `from`. It waits for no cache line that it does not need. */
export function fastForward(cells: usize, unlabel: i32, from: u32, low: i32): u32 {
  let interval = from;
  while ((low - load<i32>(cells + (interval << 3), 8)) * unlabel >= 0) interval++;
  return interval;
}

/** The first cells of the four intervals from the address `at` on. */
export function fourStarts(at: usize): v128 {
  return v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

/**
 * Ends a step in a batch. The word at `interval` holds the target, and that at `low` an offset from its start.
 *
 * A wrong guess at a branch would hold up the whole batch, so this fast-forwards over four starts at once. Those after
 * the first that lies beyond the position do not count, so they may be past the table's end.
 */
export function land(cells: usize, labelled: bool, unlabel: v128, interval: usize, low: usize): void {
  let at = load<u32>(interval);
  const lows = i32x4.add(v128.load32_splat(low), v128.load32_splat(cells + (at << 3)));
  v128.store32_lane(low, lows, 0);
  let beyond = inline.always(startsBeyond(cells + (at << 3), labelled, unlabel, lows));
  while (beyond === 0) {
    at += 4;
    beyond = inline.always(startsBeyond(cells + (at << 3), labelled, unlabel, lows));
  }
  store<u32>(interval, at + ctz(beyond));
}

function startsBeyond(at: usize, labelled: bool, unlabel: v128, lows: v128): i32 {
  const offsets = i32x4.sub(lows, inline.always(fourStarts(at + 8)));
  return i32x4.bitmask(labelled ? i32x4.mul(offsets, unlabel) : offsets);
}

export function headAt(table: Table, interval: u32): u32 {
  if (table.startBits < 32) return u32(lowStartOf(table.cells, interval)) >> table.startBits;
  const word = load<u32>(table.words + ((interval >> (5 - table.fieldShift)) << 2));
  return (word >> (interval << table.fieldShift)) & table.fieldMask;
}

/**
 * A round has two halves. The first reads the intervals at hand. The second lands each walk, in so few instructions that
 * many can wait for their targets at the same time.
 */
function walkAll(table: Table, count: u32, kind: i32, isCommon: bool): i32 {
  const offsets = isCommon ? 0 : table.offsets;
  const scratch = table.scratch;
  const cells = table.cells;
  const offsetBits = table.offsetBits;
  const offsetMask = table.offsetMask;
  const startBits = table.startBits;
  const symbolOfHead = table.symbolOfHead;
  const unlabel = v128.load32_splat(changetype<usize>(table), offsetof<Table>('unlabel'));
  const end = scratch + (count << 2);
  let steps: u32 = 0;
  for (let walk = scratch; walk < end; walk += 4) steps = max(steps, load<u32>(walk, 4 * LENGTHS_AT));
  for (let step: u32 = 0; step < steps; step++) {
    let trail = scratch + ((kind === SYMBOLS ? TRAIL_STEPS - 1 - step : step) << 2);
    for (let walk = scratch; walk < end; walk += 4, trail += 4 * TRAIL_STEPS) {
      if (kind !== SYMBOLS && step >= load<u32>(walk, 4 * LENGTHS_AT)) continue;
      const interval = load<u32>(walk, 4 * INTERVALS_AT);
      const low = load<i32>(walk, 4 * LOWS_AT);
      if (kind === SYMBOLS) {
        const head = isCommon ? u32(lowStartOf(cells, interval)) >> startBits : headAt(table, interval);
        if (head === 0) return i32((walk - scratch) >> 2);
        store<u32>(trail, load<u32>(symbolOfHead + (head << 2)), 4 * TRAILS_AT);
      } else {
        store<i32>(trail, low, 4 * TRAILS_AT);
        if (kind === LOWS_AND_INTERVALS) store<u32>(trail, interval, 4 * (TRAILS_AT + INTERVAL_TRAILS));
      }
      store<u32>(walk, targetOf(cells, offsetBits, interval), 4 * INTERVALS_AT);
      store<i32>(walk, low + inline.always(leadOf(cells, offsets, offsetMask, interval)), 4 * LOWS_AT);
    }
    for (let walk = scratch; walk < end; walk += 4) {
      if (kind !== SYMBOLS && step >= load<u32>(walk, 4 * LENGTHS_AT)) continue;
      inline.always(land(cells, !isCommon || kind !== LOWS, unlabel, walk + 4 * INTERVALS_AT, walk + 4 * LOWS_AT));
    }
  }
  return -1;
}

// Constant arguments give the two common walks loops of their own, without the tests that others need. In a common table
// the cells hold the offsets, and there are labels only if it is read for symbols.

function locate(table: Table, count: u32): i32 {
  return inline.always(walkAll(table, count, LOWS, true));
}

function extract(table: Table, count: u32): i32 {
  return inline.always(walkAll(table, count, SYMBOLS, true));
}

export function walk(table: Table, count: u32, kind: i32): i32 {
  if (table.offsets === 0 && kind === LOWS) return locate(table, count);
  if (table.offsets === 0 && kind === SYMBOLS && table.startBits < 32) return extract(table, count);
  return walkAll(table, count, kind, false);
}

/** Moves the walk at the address `walk` by `offset` from the start of `from`. Gives false if that leaves the table. */
function moveTo(table: Table, walk: usize, from: u32, offset: i64): bool {
  let interval = from;
  let rest = offset;
  while (rest < 0 && interval > 0) rest += lengthOf(table, --interval);
  while (interval < table.count && rest >= lengthOf(table, interval)) rest -= lengthOf(table, interval++);
  store<u32>(walk, interval, 4 * INTERVALS_AT);
  store<i32>(walk, lowStartOf(table.cells, interval) + i32(rest), 4 * LOWS_AT);
  return rest >= 0 && interval < table.count;
}

function lengthOf(table: Table, interval: u32): i32 {
  return offsetIn(table, interval, lowStartOf(table.cells, interval + 1));
}

function offsetIn(table: Table, interval: u32, low: i32): i32 {
  return ((low - lowStartOf(table.cells, interval)) << -table.startBits) >> -table.startBits;
}

export function startAtImages(table: Table, count: u32): bool {
  for (let walk = table.scratch; walk < table.scratch + (count << 2); walk += 4) {
    const interval = load<u32>(walk, 4 * INTERVALS_AT);
    const offset = leadOf(table.cells, table.offsets, table.offsetMask, interval) + lowStartOf(table.cells, interval);
    const target = targetOf(table.cells, table.offsetBits, interval);
    if (!moveTo(table, walk, target, i64(offset) + load<i32>(walk, 4 * LOWS_AT))) return false;
  }
  return true;
}

export function findRunStarts(table: Table, from: u32, fromLow: i32, spacing: u32, count: u32, distance: i32): void {
  let interval = from;
  let low = fromLow;
  for (let walk = table.scratch; walk < table.scratch + (count << 2); walk += 4) {
    moveTo(table, walk, interval, i64(offsetIn(table, interval, low)) + spacing);
    interval = load<u32>(walk, 4 * INTERVALS_AT);
    low = load<i32>(walk, 4 * LOWS_AT);
    store<i32>(walk, findRunStart(table, walk, interval, low, distance), 4 * LENGTHS_AT);
  }
}

function findRunStart(table: Table, walk: usize, from: u32, fromLow: i32, distance: i32): i32 {
  const cells = table.cells;
  const offsets = table.offsets;
  const offsetMask = table.offsetMask;
  const unlabel = table.unlabel;
  // Offsets are compared times `unlabel`, which drops the labels.
  const near = distance * unlabel;
  let interval = from;
  let low = fromLow;
  for (let taken = 0; taken <= distance; taken++) {
    let behind = (low - lowStartOf(cells, interval)) * unlabel;
    let ahead = (lowStartOf(cells, interval + 1) - low) * unlabel;
    if (min(behind, ahead) <= near) {
      const head = headAt(table, interval);
      let run = interval;
      let next = interval + 1;
      while (behind <= near && run > 0 && headAt(table, run - 1) === head)
        behind = (low - lowStartOf(cells, --run)) * unlabel;
      while (ahead <= near && next < table.count && headAt(table, next) === head)
        ahead = (lowStartOf(cells, ++next) - low) * unlabel;
      store<u32>(walk, behind <= ahead ? run : next, 4 * INTERVALS_AT);
      store<i32>(walk, (behind <= ahead ? -behind : ahead) / unlabel, 4 * LOWS_AT);
      if (min(behind, ahead) <= near) return taken;
    }
    const target = targetOf(cells, table.offsetBits, interval);
    low += inline.always(leadOf(cells, offsets, offsetMask, interval)) + lowStartOf(cells, target);
    interval = inline.always(fastForward(cells, unlabel, target, low));
  }
  return -1;
}
