// The twins of src/move/steps.ts, on the rows that src/move/rows.ts draws. V8 spends several instructions on a branch or
// a shift by a variable, so the table's shape comes as factors and masks.

export function lowStartOf(cells: usize, row: u32): i32 {
  return load<i32>(cells + (row << 3));
}

export function targetOf(cells: usize, offsetBits: u32, row: u32): u32 {
  return load<u32>(cells + (row << 3), 4) >> offsetBits;
}

/** How far the positions of `row` move. The offsets lie `stride` bytes apart, in the cells or in their own array. */
export function shiftOf(cells: usize, offsets: usize, stride: u32, mask: i32, row: u32, target: u32): i32 {
  return (load<i32>(offsets + row * stride) & mask) - lowStartOf(cells, row) + lowStartOf(cells, target);
}

/**
 * The row that holds `low`, at or shortly after `from`. Multiplying by `unlabel` drops the labels. Four starts are
 * compared at once. Those after the first that lies beyond `low` do not count, so they may be past the table's end.
 */
export function settle(cells: usize, unlabel: v128, from: u32, low: i32): u32 {
  const lows = i32x4.splat(low);
  let row = from;
  let beyond = inline.always(startsBeyond(cells + (row << 3), unlabel, lows));
  while (beyond === 0) {
    row += 4;
    beyond = inline.always(startsBeyond(cells + (row << 3), unlabel, lows));
  }
  return row + ctz(beyond);
}

function startsBeyond(at: usize, unlabel: v128, lows: v128): i32 {
  const starts = v128.shuffle<i32>(v128.load(at, 8), v128.load(at, 24), 0, 2, 4, 6);
  return i32x4.bitmask(i32x4.mul(i32x4.sub(lows, starts), unlabel));
}
