// A radix sort of 32-bit keys, in AssemblyScript. src/search/hits.ts lays out the memory, and has the fallback.
// Arguments of type `usize` are addresses.

/** Adds 4 to a counter, which goes by bytes, and returns what it was. */
function advance(counter: usize): u32 {
  const place = load<u32>(counter);
  store<u32>(counter, place + 4);
  return place;
}

/** Copies keys in the order of one digit, given the counts of its values. */
function distribute(from: usize, to: usize, count: u32, shift: u32, mask: u32, counters: usize): void {
  let place = to;
  for (let at = counters; at <= counters + (mask << 2); at += 4) {
    const bytes = load<u32>(at);
    store<u32>(at, place);
    place += bytes;
  }
  const end = from + (count << 2);
  for (let at = from; at < end; at += 4) {
    const key = load<u32>(at);
    store<u32>(inline.always(advance(counters + (((key >> shift) & mask) << 2))), key);
  }
}

/** Sorts `count` keys of three digits of `bits` into `sorted`, and spoils `keys`. `low` has 3 · 2^bits counters at 0. */
export function sort(keys: usize, sorted: usize, count: u32, bits: u32, low: usize): void {
  const mask: u32 = (1 << bits) - 1;
  const middle = low + (4 << bits);
  const high = middle + (4 << bits);
  const end = keys + (count << 2);
  for (let at = keys; at < end; at += 4) {
    const key = load<u32>(at);
    inline.always(advance(low + ((key & mask) << 2)));
    inline.always(advance(middle + (((key >> bits) & mask) << 2)));
    inline.always(advance(high + (((key >> (2 * bits)) & mask) << 2)));
  }
  distribute(keys, sorted, count, 0, mask, low);
  distribute(sorted, keys, count, bits, mask, middle);
  distribute(keys, sorted, count, 2 * bits, mask, high);
}
