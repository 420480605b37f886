// Batch rank and select on a `BitVector`, in AssemblyScript. src/bit-directory.ts draws the tables.
// Arguments of type `usize` are addresses. Each kernel replaces `count` 32-bit queries by their answers, or returns
// false if one is out of range. src/batch/twins.ts has their twins.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads these literals as 64-bit integers

const EACH_BYTE: u64 = 0x0101010101010101;
const TOP_OF_EACH_BYTE: u64 = 0x8080808080808080;

export function rank1(queries: usize, count: u32, length: u32, words: usize, counts: usize): bool {
  for (let at = queries, end = queries + (count << 2); at < end; at += 4) {
    const i = load<u32>(at);
    if (i > length) return false;
    const entry = load<u64>(counts + ((i >> 8) << 3));
    const inQuarter = popcnt<u64>(load<u64>(words + ((i >> 6) << 3)) & ((u64(1) << u64(i)) - 1));
    store<u32>(at, u32(entry) + (u32(entry >> u64(32 + ((i >> 3) & 24))) & 255) + u32(inQuarter));
  }
  return true;
}

/** The position of the set bit of `word` that has `k` before it. */
function selectInWord(word: u64, k: u32): u32 {
  const pairs = word - ((word >> 1) & 0x5555555555555555);
  const nibbles = (pairs & 0x3333333333333333) + ((pairs >> 2) & 0x3333333333333333);
  // Byte j of `sums` counts the set bits in bytes 0 to j. The bit lies in the first byte whose sum passes k.
  const sums = ((nibbles + (nibbles >> 4)) & 0x0f0f0f0f0f0f0f0f) * EACH_BYTE;
  const shift = popcnt<u64>((((u64(k) * EACH_BYTE) | TOP_OF_EACH_BYTE) - sums) & TOP_OF_EACH_BYTE) << 3;
  const rest = u64(k) - (((sums << 8) >> shift) & 255);
  // The same again, with each bit of that byte spread out to a byte of its own.
  const spread = (((word >> shift) & 255) * EACH_BYTE) & 0x8040201008040201;
  const bitSums = (((spread + 0x7f7f7f7f7f7f7f7f) >> 7) & EACH_BYTE) * EACH_BYTE;
  return u32(shift + popcnt<u64>((((rest * EACH_BYTE) | TOP_OF_EACH_BYTE) - bitSums) & TOP_OF_EACH_BYTE));
}

/**
 * Select reads three tables, each at a place that the one before gives. Here each table has a short loop of its own
 * over all the queries, so that their cache misses overlap. `spare` has eight bytes a query for what lies between.
 */
export function select1(
  queries: usize,
  count: u32,
  ones: u32,
  words: usize,
  counts: usize,
  samples: usize,
  spare: usize,
): bool {
  const end = queries + (count << 2);
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const k = load<u32>(at);
    if (k >= ones) return false;
    store<u64>(state, load<u64>(samples + ((k >> 9) << 2)));
  }
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const k = load<u32>(at);
    const last = load<u32>(state, 4);
    let block = load<u32>(state);
    for (let step: u32 = u32(1) << (31 - clz<u32>((last - block) | 4)); step > 0; step >>= 1) {
      const probe = min<u32>(block + step, last);
      block = select<u32>(probe, block, load<u32>(counts + (probe << 3)) <= k);
    }
    const rest = k - load<u32>(counts + (block << 3));
    const quarters = load<u32>(counts + (block << 3), 4);
    const quarter =
      u32(rest >= ((quarters >> 8) & 255)) + u32(rest >= ((quarters >> 16) & 255)) + u32(rest >= quarters >> 24);
    store<u32>(at, (block << 8) + (quarter << 6) + rest - ((quarters >> (quarter << 3)) & 255));
  }
  // Now each query holds the start of its quarter plus its rank there.
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    store<u64>(state, load<u64>(words + ((load<u32>(at) >> 6) << 3)));
  }
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const found = load<u32>(at);
    store<u32>(at, (found & ~63) + selectInWord(load<u64>(state), found & 63));
  }
  return true;
}
