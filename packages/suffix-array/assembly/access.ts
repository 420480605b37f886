// Reading and writing texts and cells.

/**
 * Steps of a pass whose reads are prefetched together. WebAssembly has no instruction for that, so a loop with no store
 * and no branch loads each place, and its cache misses overlap. The pass keeps the sum of those loads, so that the
 * compiler does not drop them.
 */
export const BLOCK: u32 = 256;

/** The memory starts with a block of cells, in which a pass lists the addresses to prefetch. */
export const PLACES: usize = 0;

/** Prefetches the first `count` places, rounded down to a multiple of 4. An unrolled loop keeps more loads under way. */
export function prefetchPlaces(count: u32): u32 {
  let prefetched: u32 = 0;
  for (let at = PLACES, end = PLACES + ((count & ~3) << 2); at < end; at += 16) {
    prefetched +=
      load<u8>(load<u32>(at)) + load<u8>(load<u32>(at, 4)) + load<u8>(load<u32>(at, 8)) + load<u8>(load<u32>(at, 12));
  }
  return prefetched;
}

/** Reads up to 3 bytes past the symbol. */
export function symbolAt(text: usize, width: u32, i: u32): u32 {
  return load<u32>(text + i * width) & (u32(-1) >> (32 - (width << 3)));
}

export function cellAt(cells: usize, i: u32): i32 {
  return load<i32>(cells + (i << 2));
}

export function setCell(cells: usize, i: u32, value: i32): void {
  store<i32>(cells + (i << 2), value);
}

export function increment(cells: usize, i: u32): void {
  const at = cells + (i << 2);
  store<i32>(at, load<i32>(at) + 1);
}

/** Reads up to 7 bytes past both strings, which are not empty. */
export function sameBytes(a: usize, b: usize, size: u32): bool {
  let at: u32 = 0;
  for (; at + 8 < size; at += 8) if (load<u64>(a + at) !== load<u64>(b + at)) return false;
  return (load<u64>(a + at) ^ load<u64>(b + at)) << u64((8 - (size - at)) << 3) === 0;
}
