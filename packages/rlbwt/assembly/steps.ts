// The twins of src/move/steps.ts, on the rows that src/move/rows.ts draws.

/** The header of a table, as `MoveRows` lists it. V8 would work out again, in each turn of a loop, what is not loaded. */
@unmanaged
export class Rows {
  cells: usize;
  /** 0 if the cells hold the offsets. */
  offsets: usize;
  offsetBits: u32;
  offsetMask: i32;
  startBits: u32;
  /** Multiplying by this drops a label. */
  unlabel: i32;
}

export function unlabelOf(rows: Rows): v128 {
  return v128.load32_splat(changetype<usize>(rows), offsetof<Rows>('unlabel'));
}

/** `settle` looks at so many rows at once. */
export const LOOKAHEAD: u32 = 4;

export function lowStartOf(cells: usize, row: u32): i32 {
  return load<i32>(cells + (row << 3));
}

export function targetOf(cells: usize, offsetBits: u32, row: u32): u32 {
  return load<u32>(cells + (row << 3), 4) >> offsetBits;
}

/** What turns a low position in `row` into an offset from the start of its target. */
export function leadOf(cells: usize, offsets: usize, offsetMask: i32, row: u32): i32 {
  const offset = offsets === 0 ? load<i32>(cells + (row << 3), 4) & offsetMask : load<i32>(offsets + (row << 2));
  return offset - lowStartOf(cells, row);
}

/** Asks for what a step from near `row` will read. The result must be kept, or the loads are dropped. */
export function touch(cells: usize, offsets: usize, row: u32): i32 {
  return load<i32>(cells + (row << 3), 8 * LOOKAHEAD) ^ (offsets === 0 ? 0 : load<i32>(offsets + (row << 2)));
}

/** The first cells of the four rows from the address `at` on. */
export function fourStarts(at: usize): v128 {
  return v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

/** The row that holds `low`, at or shortly after `from`. It waits for no line of the cache that it does not need. */
export function scan(cells: usize, unlabel: i32, from: u32, low: i32): u32 {
  let row = from;
  while ((low - load<i32>(cells + (row << 3), 8)) * unlabel >= 0) row++;
  return row;
}

/**
 * As `scan`, for lanes side by side, where a wrong guess at a branch would hold up all. Four starts are compared with
 * `lows` at once. Those after the first that lies beyond it do not count, so they may be past the table's end.
 */
export function settle(cells: usize, labelled: bool, unlabel: v128, from: u32, lows: v128): u32 {
  let row = from;
  let beyond = inline.always(startsBeyond(cells + (row << 3), labelled, unlabel, lows));
  while (beyond === 0) {
    row += LOOKAHEAD;
    beyond = inline.always(startsBeyond(cells + (row << 3), labelled, unlabel, lows));
  }
  return row + ctz(beyond);
}

function startsBeyond(at: usize, labelled: bool, unlabel: v128, lows: v128): i32 {
  const offsets = i32x4.sub(lows, inline.always(fourStarts(at + 8)));
  return i32x4.bitmask(labelled ? i32x4.mul(offsets, unlabel) : offsets);
}
