// A sequence that shrinks in place. A symbol stays in the first of the cells that it stands for, and the others are
// holes. Holes are negative, and both ends of a gap hold minus its length:
//
//   a b c d e f   with bcde replaced by s:   a s -3 · -3 f

/** The cell of the symbol after the one in `cell`, or the number of cells. */
export function nextCell(cells: Int32Array, cell: number): number {
  const next = cell + 1;
  if (next >= cells.length) return next;
  const gap = cells[next];
  return next - (gap & (gap >> 31));
}

/** The cell of the symbol before the one in `cell`, or −1. */
export function previousCell(cells: Int32Array, cell: number): number {
  if (cell === 0) return -1;
  const gap = cells[cell - 1];
  return cell - 1 + (gap & (gap >> 31));
}

/** Replaces the symbol in `cell` and the next by `symbol`. */
export function replacePair(cells: Int32Array, cell: number, symbol: number): void {
  const second = nextCell(cells, cell);
  const last = nextCell(cells, second) - 1;
  cells[cell] = symbol;
  cells[cell + 1] = cell - last;
  cells[second] = cell - last;
  cells[last] = cell - last;
}

/** Whether a pair starts in `cell` and stands for at most `longest` cells. */
export function startsPair(cells: Int32Array, cell: number, longest: number): boolean {
  const second = nextCell(cells, cell);
  return second < cells.length && nextCell(cells, second) - cell <= longest;
}

/** Moves the symbols to the front, and returns a view of them. */
export function closeGaps(cells: Int32Array): Int32Array {
  let count = 0;
  for (let cell = 0; cell < cells.length; cell = nextCell(cells, cell)) cells[count++] = cells[cell];
  return cells.subarray(0, count);
}
