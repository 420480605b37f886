// Decoding a `RelativeLzArray`, in AssemblyScript. Values of type `usize` are addresses.

/** As src/relative/decoder.ts lists it. */
@unmanaged
class Parse {
  reference: usize;
  firsts: usize;
  sources: usize;
  lengths: usize;
  phrases: u32;
  scratch: usize;
}

/** Brings the sources of the next `cells` into the cache, in so short a loop that many are under way at once. */
function prefetchSources(parse: Parse, first: u32, cells: u32): i32 {
  const reference = parse.reference;
  const sources = parse.sources;
  const lengths = parse.lengths;
  let fetched = 0;
  for (let phrase = first, covered: u32 = 0, end = parse.phrases; covered < cells && phrase < end; phrase++) {
    const source = load<u32>(sources + (phrase << 2));
    const length = u32(load<u16>(lengths + (phrase << 1)));
    fetched ^= load<i32>(reference + (source << 2)) ^ load<i32>(reference + ((source + length - 1) << 2));
    covered += length;
  }
  return fetched;
}

/**
 * Writes `total` cells to the scratch area, from `skip` cells into the phrase `first` on. It copies eight at a time, and so
 * reads and writes up to seven more. The result only keeps the prefetching loads from being dropped.
 */
export function copyCells(parse: Parse, first: u32, skip: u32, total: u32): i32 {
  const fetched = prefetchSources(parse, first, skip + total);
  const reference = parse.reference;
  const firsts = parse.firsts;
  const sources = parse.sources;
  const lengths = parse.lengths;
  const phrases = parse.phrases;
  const last = parse.scratch + (total << 2);
  for (let phrase = first, start = parse.scratch, offset = skip; start < last && phrase < phrases; phrase++) {
    const source = reference + (load<u32>(sources + (phrase << 2)) << 2);
    const shift = i32x4.splat(load<i32>(firsts + (phrase << 2)) - load<i32>(source));
    const end = min(last, start + ((u32(load<u16>(lengths + (phrase << 1))) - offset) << 2));
    for (let at = start, from = source + (offset << 2); at < end; at += 32) {
      v128.store(at, i32x4.add(v128.load(from), shift));
      v128.store(at, i32x4.add(v128.load(from, 16), shift), 16);
      from += 32;
    }
    start = end;
    offset = 0;
  }
  return fetched;
}
