// Decoding a `RelativeLzArray`, in AssemblyScript. Arguments of type `usize` are addresses.

/**
 * The twin of `copyNarrow` in src/relative/copy.ts, for `total` cells. It copies eight at a time, and so reads and
 * writes up to seven more. The caller has room for them.
 */
export function copyNarrow(
  reference: usize,
  firsts: usize,
  sources: usize,
  lengths: usize,
  phrases: u32,
  first: u32,
  skip: u32,
  target: usize,
  total: u32,
): void {
  const last = target + (total << 2);
  for (let phrase = first, start = target, offset = skip; start < last && phrase < phrases; phrase++) {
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
}
