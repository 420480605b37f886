// Walks side by side. A round has two halves. The first reads the rows at hand. The second lands each lane, in so few
// instructions that many can wait for their targets at the same time.
// biome-ignore lint/style/useImportType: AssemblyScript has no imports of types
import { Heads } from './heads';
import { LOWS_AT, ROWS_AT, TRAIL_STEPS, TRAILS_AT } from './layout';
// biome-ignore lint/style/useImportType: AssemblyScript has no imports of types
import { leadOf, lowStartOf, Rows, settle, targetOf, unlabelOf } from './steps';

/** In place of `ROWS_AT` or `LOWS_AT`: a trail of symbols, from its end backwards. */
const SPELT = -1;

/** Gives the first lane that would spell the sentinel, or −1. Callers pass constants, to have a loop for each case. */
function walkLanes(rows: Rows, offsets: usize, symbols: usize, count: u32, steps: u32, kept: i32): i32 {
  const cells = rows.cells;
  const offsetBits = rows.offsetBits;
  const offsetMask = rows.offsetMask;
  const startBits = rows.startBits;
  const unlabel = unlabelOf(rows);
  const end: usize = count << 2;
  for (let step: u32 = 0; step < steps; step++) {
    let trail: usize = (kept === SPELT ? steps - 1 - step : step) << 2;
    let lane: usize = 0;
    do {
      const row = load<u32>(lane, 4 * ROWS_AT);
      const low = load<i32>(lane, 4 * LOWS_AT);
      const head = u32(lowStartOf(cells, row)) >> startBits;
      const target = targetOf(cells, offsetBits, row);
      const offset = low + inline.always(leadOf(cells, offsets, offsetMask, row));
      if (kept !== SPELT) store<i32>(trail, kept === ROWS_AT ? row : low, 4 * TRAILS_AT);
      else if (head === 0) return i32(lane >> 2);
      else store<u32>(trail, load<u32>(symbols + (head << 2)), 4 * TRAILS_AT);
      store<u32>(lane, target, 4 * ROWS_AT);
      store<i32>(lane, offset, 4 * LOWS_AT);
      trail += 4 * TRAIL_STEPS;
      lane += 4;
    } while (lane < end);
    lane = 0;
    do {
      const target = load<u32>(lane, 4 * ROWS_AT);
      const lows = i32x4.add(v128.load32_splat(lane, 4 * LOWS_AT), v128.load32_splat(cells + (target << 3)));
      v128.store32_lane(lane, lows, 0, 4 * LOWS_AT);
      store<u32>(lane, inline.always(settle(cells, kept !== LOWS_AT, unlabel, target, lows)), 4 * ROWS_AT);
      lane += 4;
    } while (lane < end);
  }
  return -1;
}

/** The twin of `PlainLanes#walk` in src/move/lanes.ts, for at least one lane. Only rows with no labels keep `LOWS_AT`. */
export function walk(rows: Rows, count: u32, steps: u32, kept: i32): void {
  const offsets = rows.offsets;
  if (offsets === 0 && kept === LOWS_AT) inline.always(walkLanes(rows, 0, 0, count, steps, LOWS_AT));
  else inline.always(walkLanes(rows, offsets, 0, count, steps, kept));
}

/** As `walk` through rows with labels, but a trail is the symbols that they spell, in the order of the text. */
export function spell(table: Heads, count: u32, steps: u32): i32 {
  const offsets = table.offsets;
  const symbols = table.symbols;
  if (offsets === 0) return inline.always(walkLanes(table, 0, symbols, count, steps, SPELT));
  return inline.always(walkLanes(table, offsets, symbols, count, steps, SPELT));
}
