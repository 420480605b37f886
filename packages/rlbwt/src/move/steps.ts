// A step through the rows of a move table, which rows.ts draws:
//
//   target = targetOf(row);  low += leadOf(row, target) + lowStartOf(target);  row = scan(target, low)
//
// All of this is shaped for V8. It inlines only so many bytecodes into a loop, so these take a table's fields and not the
// table. It checks at each call that a `function` is still the same one, so these are constants. And it checks a sum for
// overflow unless a bit operator follows.

/** `settle` looks at so many rows at once. */
export const LOOKAHEAD = 3;

export const lowStartOf = (cells: Int32Array, row: number): number => cells[row << 1];

/** The low position of the last element of `row`. */
export const lowLastOf = (cells: Int32Array, row: number): number => (cells[(row + 1) << 1] - 1) | 0;

/** How far `low` lies beyond the start of `row`, which is near. */
export const offsetIn = (cells: Int32Array, labelBits: number, row: number, low: number): number =>
  ((low - cells[row << 1]) << labelBits) >> labelBits;

/** Only for a table that has labels. */
export const labelOf = (cells: Int32Array, startBits: number, row: number): number => cells[row << 1] >>> startBits;

export const targetOf = (cells: Int32Array, offsetBits: number, row: number): number =>
  (cells[(row << 1) | 1] >>> offsetBits) | 0;

/** What turns a low position in `row` into an offset from the start of `target`. It does not wait for that row. */
export const leadOf = (
  cells: Int32Array,
  offsetBits: number,
  offsets: Int32Array | undefined,
  row: number,
  target: number,
): number => {
  const offset = offsets === undefined ? cells[(row << 1) | 1] ^ (target << offsetBits) : offsets[row];
  return (offset - cells[row << 1]) | 0;
};

/** The row that holds `low`, at or shortly after `from`. It ends even on a damaged table. */
export const scan = (cells: Int32Array, labelBits: number, from: number, low: number): number => {
  let row = from;
  while ((cells[(row + 1) << 1] - low - 1) << labelBits < 0) row = (row + 1) | 0;
  return row;
};

/** As `scan`, but the first rows are counted by sign bits, for where a branch could not be predicted. */
export const settle = (cells: Int32Array, labelBits: number, from: number, low: number): number => {
  const at = from << 1;
  const beyond = (low + 1) | 0;
  const passed =
    (((cells[(at + 2) | 0] - beyond) << labelBits) >> 31) +
    (((cells[(at + 4) | 0] - beyond) << labelBits) >> 31) +
    (((cells[(at + 6) | 0] - beyond) << labelBits) >> 31);
  return passed > -LOOKAHEAD ? (from - passed) | 0 : scan(cells, labelBits, (from + LOOKAHEAD) | 0, low) | 0;
};
