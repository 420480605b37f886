// The twins of src/move/steps.ts, on the rows that src/move/rows.ts draws. `offsets` is 0 where a table has none.

export function lowStartOf(cells: usize, row: u32): i32 {
  return load<i32>(cells + (row << 3));
}

export function targetOf(cells: usize, offsetBits: u32, row: u32): u32 {
  return load<u32>(cells + (row << 3), 4) >> offsetBits;
}

/** How far the positions of `row` move. */
export function shiftOf(cells: usize, offsetMask: i32, offsets: usize, row: u32, target: u32): i32 {
  const offset = offsets ? load<i32>(offsets + (row << 2)) : load<i32>(cells + (row << 3), 4) & offsetMask;
  return offset - lowStartOf(cells, row) + lowStartOf(cells, target);
}

/**
 * The row that holds `low`, at or shortly after `from`. Eight starts are compared at once, which is all that the default
 * balance allows. Those after the first that lies beyond `low` do not count, so they may be past the table's end.
 */
export function settle(cells: usize, labelBits: u32, from: u32, low: i32): u32 {
  const at = cells + (from << 3);
  const lows = i32x4.splat(low);
  const near = v128.shuffle<i32>(v128.load(at, 8), v128.load(at, 24), 0, 2, 4, 6);
  const far = v128.shuffle<i32>(v128.load(at, 40), v128.load(at, 56), 0, 2, 4, 6);
  const beyond = i16x8.bitmask(
    i16x8.narrow_i32x4_s(i32x4.shl(i32x4.sub(lows, near), labelBits), i32x4.shl(i32x4.sub(lows, far), labelBits)),
  );
  return beyond !== 0 ? from + ctz(beyond) : scan(cells, labelBits, from + 8, low);
}

function scan(cells: usize, labelBits: u32, from: u32, low: i32): u32 {
  let row = from;
  while ((low - lowStartOf(cells, row + 1)) << labelBits >= 0) row++;
  return row;
}
