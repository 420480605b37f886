// The two scans that induce the order of suffixes. A cell holds p if suffix p − 1 is L-type, ~p if it is S-type, and 0
// if it is empty or has nothing to induce. `mask` is put on a cell that has induced its neighbour.
//
// They take most of the time, so each is compiled once for each type `S` of symbol.
import { BLOCK, cellAt, increment, PLACES, prefetchPlaces, setCell, symbolAt } from './access';

/**
 * Brings into the cache the symbol before each suffix that will induce. It goes through the cells as its scan does, by
 * `step` bytes, so that the processor sees one stream. Backwards, it is the complemented cells that induce.
 */
function prefetch<S>(text: usize, first: usize, stop: usize, step: i32): u32 {
  let next = PLACES;
  for (let at = first; at !== stop; at += step) {
    const cell = load<i32>(at) ^ (step >> 31);
    store<usize>(next, text + (cell - 1) * sizeof<S>());
    next += usize(cell > 0) << 2;
  }
  return prefetchPlaces(u32(next - PLACES) >> 2);
}

function scanL<S>(text: usize, sa: usize, heads: usize, mask: i32, from: u32, to: u32): u32 {
  let prefetched: u32 = 0;
  for (let start = from; start < to; start += BLOCK) {
    const end = min(start + BLOCK, to);
    prefetched += prefetch<S>(text, sa + (start << 2), sa + (end << 2), 4);
    for (let at = sa + (start << 2), stop = sa + (end << 2); at < stop; at += 4) {
      const cell = load<i32>(at);
      if (cell <= 0) continue;
      const suffix = cell - 1;
      const symbol = i32(load<S>(text + suffix * sizeof<S>()));
      const previous = i32(load<S>(text + (suffix - 1) * sizeof<S>()));
      const head = cellAt(heads, symbol);
      setCell(heads, symbol, head + 1);
      store<i32>(at, cell & mask);
      setCell(sa, head, suffix ^ (((previous - symbol) & -suffix) >> 31));
    }
  }
  return prefetched;
}

function scanS<S>(text: usize, sa: usize, tails: usize, mask: i32, from: u32, to: u32): u32 {
  let prefetched: u32 = 0;
  for (let end = to; end > from; end = (end - 1) & ~(BLOCK - 1)) {
    const start = (end - 1) & ~(BLOCK - 1);
    prefetched += prefetch<S>(text, sa + (end << 2) - 4, sa + (start << 2) - 4, -4);
    for (let at = sa + (end << 2) - 4, stop = sa + (start << 2); at >= stop; at -= 4) {
      const cell = ~load<i32>(at);
      if (cell <= 0) continue;
      const suffix = cell - 1;
      const symbol = i32(load<S>(text + suffix * sizeof<S>()));
      const previous = i32(load<S>(text + (suffix - 1) * sizeof<S>()));
      const tail = cellAt(tails, symbol) - 1;
      setCell(tails, symbol, tail);
      store<i32>(at, cell & mask);
      setCell(sa, tail, suffix ^ (((previous - symbol - 1) & -suffix) >> 31));
    }
  }
  return prefetched;
}

/** The sentinel, which has no cell, induces the last suffix. */
export function induceLast(text: usize, width: u32, length: u32, sa: usize, heads: usize): void {
  const last = length - 1;
  const symbol = symbolAt(text, width, last);
  setCell(sa, cellAt(heads, symbol), symbolAt(text, width, last - 1) < symbol ? ~last : last);
  increment(heads, symbol);
}

export function induceL(text: usize, width: u32, sa: usize, heads: usize, mask: i32, from: u32, to: u32): u32 {
  if (width === 1) return scanL<u8>(text, sa, heads, mask, from, to);
  return width === 2 ? scanL<u16>(text, sa, heads, mask, from, to) : scanL<u32>(text, sa, heads, mask, from, to);
}

/** `from` is a multiple of the block. */
export function induceS(text: usize, width: u32, sa: usize, tails: usize, mask: i32, from: u32, to: u32): u32 {
  if (width === 1) return scanS<u8>(text, sa, tails, mask, from, to);
  return width === 2 ? scanS<u16>(text, sa, tails, mask, from, to) : scanS<u32>(text, sa, tails, mask, from, to);
}
