// Weeds out repeated LMS substrings, each of which runs from one LMS position to the next, both included.
//
// Most of them repeat an earlier one. Those that a cache remembers are dropped, and only the others are kept for
// sorting. A repeat that it has forgotten is sorted too, and found by comparison, so no text takes more than linear time.
import { BLOCK, cellAt, PLACES, prefetchPlaces, sameBytes, setCell } from './access';

//   an entry of the cache   │ first 8 bytes │ last 8 bytes │ size in bytes │ position │
//                           0               8              16              20         24
const LAST = 8;
const SIZE = 16;
const POSITION = 20;
const ENTRY_BYTES: u32 = 24;

// biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript reads this literal as a 64-bit integer
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

/** The first 8 bytes of a string, less those past its end. */
function firstBytes(start: usize, size: u32): u64 {
  return load<u64>(start) << u64(((8 - size) << 3) & (i32(size - 8) >> 31));
}

/** The last 8 bytes of a string, or 0 if it has no more than 8. */
function lastBytes(start: usize, size: u32): u64 {
  return load<u64>(start + size - 8) & u64(i64(i32(8 - size)) >> 63);
}

/** Lists as places the entries of the substrings [from, to). */
function findEntries(text: usize, width: u32, lms: usize, cache: usize, entries: u32, from: u32, to: u32): void {
  for (let k = from; k < to; k++) {
    const start = text + cellAt(lms, k) * width;
    const size = (cellAt(lms, k + 1) + 1 - cellAt(lms, k)) * width;
    const hash =
      ((rotl<u64>(firstBytes(start, size) * GOLDEN_RATIO, 32) ^ lastBytes(start, size)) + size) * GOLDEN_RATIO;
    setCell(PLACES, k - from, u32(cache) + u32(((hash >> 32) * entries) >> 32) * ENTRY_BYTES);
  }
}

/** The position of an earlier copy of the substring, if `entry` has it. Otherwise the entry takes it, and gives ~p. */
function lookUp(text: usize, width: u32, position: u32, size: u32, entry: usize): i32 {
  const start = text + position * width;
  const first = firstBytes(start, size);
  const last = lastBytes(start, size);
  const earlier = load<u32>(entry, POSITION);
  const differ = (load<u64>(entry) ^ first) | (load<u64>(entry, LAST) ^ last) | (load<u32>(entry, SIZE) ^ size);
  if (differ === 0 && (size <= 16 || sameBytes(start + 8, text + earlier * width + 8, size - 16))) return earlier;
  store<u64>(entry, first);
  store<u64>(entry, last, LAST);
  store<u32>(entry, size, SIZE);
  store<u32>(entry, position, POSITION);
  return ~position;
}

/**
 * Changes a position p in the list `lms` to ~p if its substring is kept, and otherwise to the position of a kept copy.
 * The cache starts as zeros.
 */
export function dropRepeats(text: usize, width: u32, lms: usize, cache: usize, entries: u32, from: u32, to: u32): u32 {
  let prefetched: u32 = 0;
  for (let start = from; start < to; start += BLOCK) {
    const end = min(start + BLOCK, to);
    findEntries(text, width, lms, cache, entries, start, end);
    prefetched += prefetchPlaces(end - start);
    for (let k = start; k < end; k++) {
      const position = cellAt(lms, k);
      setCell(
        lms,
        k,
        lookUp(text, width, position, (cellAt(lms, k + 1) + 1 - position) * width, cellAt(PLACES, k - start)),
      );
    }
  }
  return prefetched;
}
