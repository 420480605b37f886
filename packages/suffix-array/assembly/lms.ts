// Finding the LMS positions of a text, and putting them in their buckets.
import { cellAt, increment, setCell, symbolAt } from './access';

function markAll<S>(text: usize, marks: usize, lastIsS: u32, from: u32, to: u32): u32 {
  let isS = lastIsS;
  let symbol = u32(load<S>(text + (to - 1) * sizeof<S>()));
  for (let end = to; end > from; ) {
    const start = (end - 1) & ~31;
    const firstIsS = isS;
    let typesBefore: u32 = 0;
    for (let at = text + (end - 1) * sizeof<S>(), stop = text + start * sizeof<S>(); at >= stop; ) {
      at -= sizeof<S>();
      const previous = u32(load<S>(at));
      isS = (previous - symbol - isS) >> 31;
      typesBefore = (typesBefore << 1) | isS;
      symbol = previous;
    }
    setCell(marks, start >> 5, ((typesBefore >> 1) | (firstIsS << (end - 1))) & ~typesBefore);
    end = start;
  }
  return isS;
}

/**
 * Sets a bit for each LMS position, from right to left. `from` is a multiple of 32. Takes 1 if suffix `to` − 1 is
 * S-type, and returns the same of suffix `from` − 1. The bit of position 0 is arbitrary.
 */
export function markLms(text: usize, width: u32, marks: usize, lastIsS: u32, from: u32, to: u32): u32 {
  if (width === 1) return markAll<u8>(text, marks, lastIsS, from, to);
  return width === 2 ? markAll<u16>(text, marks, lastIsS, from, to) : markAll<u32>(text, marks, lastIsS, from, to);
}

/** Appends the positions marked in the words [from, to) to a list of `listed`, and returns its new length. */
export function listLms(marks: usize, list: usize, listed: u32, from: u32, to: u32): u32 {
  let count = listed;
  for (let word = from; word < to; word++) {
    for (let bits = cellAt(marks, word); bits !== 0; bits &= bits - 1) setCell(list, count++, (word << 5) + ctz(bits));
  }
  return count;
}

export function countSymbols(text: usize, width: u32, counts: usize, from: u32, to: u32): void {
  for (let i = from; i < to; i++) increment(counts, symbolAt(text, width, i));
}

/** Counts the symbols at `positions`. */
export function countAt(text: usize, width: u32, positions: usize, counts: usize, from: u32, to: u32): void {
  for (let k = from; k < to; k++) increment(counts, symbolAt(text, width, cellAt(positions, k)));
}

/** Replaces each of `indexes` by the position that it names. */
export function resolve(positions: usize, indexes: usize, from: u32, to: u32): void {
  for (let k = from; k < to; k++) setCell(indexes, k, cellAt(positions, cellAt(indexes, k)));
}

/** A bucket of this many cells repays a call of the engine's own routines. */
const LARGE_BUCKET = 64;

/**
 * Moves sorted LMS suffixes from the first `waiting` cells of `sa` to the ends of the buckets [from, to), and empties
 * the rest of those. Returns how many are still waiting.
 */
export function spread(sa: usize, starts: usize, lmsCounts: usize, waiting: u32, from: u32, to: u32): u32 {
  let left = waiting;
  for (let symbol = to; symbol-- > from; ) {
    const start = cellAt(starts, symbol);
    const count = cellAt(lmsCounts, symbol);
    const firstLms = cellAt(starts, symbol + 1) - count;
    left -= count;
    if (firstLms + count - start >= LARGE_BUCKET) {
      memory.copy(sa + (firstLms << 2), sa + (left << 2), count << 2);
      memory.fill(sa + (start << 2), 0, (firstLms - start) << 2);
    } else {
      for (let k = count; k-- > 0; ) setCell(sa, firstLms + k, cellAt(sa, left + k));
      for (let i = start; i < firstLms; i++) setCell(sa, i, 0);
    }
  }
  return left;
}
