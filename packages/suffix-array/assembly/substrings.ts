// Sorting and naming the LMS substrings that repeats.ts has kept.
import { BLOCK, cellAt, increment, PLACES, prefetchPlaces, sameBytes, setCell, symbolAt } from './access';

/** The first LMS position after `position`, or the length of the text. */
function nextLms(marks: usize, position: u32): u32 {
  let word = (position + 1) >> 5;
  let bits = cellAt(marks, word) & (-1 << (position + 1));
  while (bits === 0) bits = cellAt(marks, ++word);
  return (word << 5) + ctz(bits);
}

/** Counts the symbols of the kept substrings. One that two of them share counts once. */
export function countKept(text: usize, width: u32, marks: usize, lms: usize, counts: usize, from: u32, to: u32): void {
  for (let k = from; k < to; k++) {
    const position = ~cellAt(lms, k);
    if (position < 0) continue;
    const end = nextLms(marks, position) + u32(cellAt(lms, k + 1) >= 0);
    for (let i = u32(position); i < end; i++) increment(counts, symbolAt(text, width, i));
  }
}

/** Puts the last position of each kept substring at the end of its bucket. Inducing goes back from there to its first. */
export function seedKept(
  text: usize,
  width: u32,
  marks: usize,
  lms: usize,
  sa: usize,
  tails: usize,
  from: u32,
  to: u32,
): void {
  for (let k = from; k < to; k++) {
    const position = ~cellAt(lms, k);
    if (position < 0) continue;
    const end = nextLms(marks, position);
    const symbol = symbolAt(text, width, end);
    const tail = cellAt(tails, symbol) - 1;
    setCell(tails, symbol, tail);
    setCell(sa, tail, end);
  }
}

/** Moves the cells that are not 0 to the front, behind the `moved` that are there, and returns how many those are then. */
export function compact(cells: usize, moved: u32, from: u32, to: u32): u32 {
  let count = moved;
  for (let i = from; i < to; i++) {
    const cell = cellAt(cells, i);
    setCell(cells, count, cell);
    count += u32(cell !== 0);
  }
  return count;
}

/** Brings into the cache what `name` reads of the substrings [from, to). */
function prefetch(text: usize, width: u32, marks: usize, sorted: usize, from: u32, to: u32): u32 {
  for (let k = from; k < to; k++) setCell(PLACES, k - from, i32(text) + cellAt(sorted, k) * width + 4);
  const prefetched = prefetchPlaces(to - from);
  for (let k = from; k < to; k++) setCell(PLACES, k - from, i32(marks) + (cellAt(sorted, k) >> 3));
  return prefetched + prefetchPlaces(to - from);
}

/**
 * Numbers the `sorted` substrings from 0, equal ones alike, in `names[position / 2]`. `used` names are taken, and it
 * returns how many are then.
 */
export function name(
  text: usize,
  width: u32,
  length: u32,
  marks: usize,
  sorted: usize,
  names: usize,
  used: u32,
  from: u32,
  to: u32,
): u32 {
  let count = used;
  let previous: u32 = from > 0 ? cellAt(sorted, from - 1) : 0;
  let previousEnd = from > 0 ? nextLms(marks, previous) : length;
  let prefetched: u32 = 0;
  for (let k = from; k < to; k++) {
    if (k % BLOCK === 0) prefetched += prefetch(text, width, marks, sorted, k, min(k + BLOCK, to));
    const position: u32 = cellAt(sorted, k);
    const end = nextLms(marks, position);
    // The substring that ends with the sentinel equals no other.
    const alike = end - position === previousEnd - previous && max(end, previousEnd) < length;
    if (!(alike && sameBytes(text + position * width, text + previous * width, (end + 1 - position) * width))) count++;
    setCell(names, position >> 1, count - 1);
    previous = position;
    previousEnd = end;
  }
  // The early reads are stored, in the spare cell before the names, so that they are not optimised away.
  store<u32>(names - 4, prefetched);
  return count;
}

/** Overwrites `lms` with the text of its names, in symbols of `width` bytes. */
export function rename(lms: usize, names: usize, width: u32, from: u32, to: u32): void {
  for (let k = from; k < to; k++) {
    const entry = cellAt(lms, k);
    store<u32>(lms + k * width, cellAt(names, (entry ^ (entry >> 31)) >> 1));
  }
}
