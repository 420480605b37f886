// Batch rank and select on a `BitVector`, in AssemblyScript. src/bit-vector.ts draws the tables.
// Arguments of type `usize` are addresses. Each kernel replaces `count` 32-bit queries by their answers, or returns
// false if one is out of range. src/batch.ts calls them.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads these literals as 64-bit integers

const EACH_BYTE: u64 = 0x0101010101010101;
const TOP_OF_EACH_BYTE: u64 = 0x8080808080808080;

const BLOCK_BYTES: u32 = 40;

/** The 64 bits around position `i`. */
function quarterAt(blocks: usize, i: u32): u64 {
  return load<u64>(blocks + (i >> 8) * BLOCK_BYTES + ((i >> 3) & 24), 8);
}

/**
 * The first loop only brings the blocks into the cache. It is short and stores nothing, so many misses overlap. Its
 * result goes to `spare` so that the loads are not dropped.
 */
export function rank1(queries: usize, count: u32, length: u32, blocks: usize, spare: usize): bool {
  const end = queries + (count << 2);
  let fetched: u32 = 0;
  for (let at = queries; at < end; at += 4) {
    const i = load<u32>(at);
    if (i > length) return false;
    const block = blocks + (i >> 8) * BLOCK_BYTES;
    fetched ^= load<u32>(block) ^ load<u32>(block + ((i >> 3) & 24), 8);
  }
  store<u32>(spare, fetched);
  for (let at = queries; at < end; at += 4) {
    const i = load<u32>(at);
    const entry = load<u64>(blocks + (i >> 8) * BLOCK_BYTES);
    const inQuarter = popcnt<u64>(quarterAt(blocks, i) & ((u64(1) << u64(i)) - 1));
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

function onesBefore(blocks: usize, block: u32): u32 {
  return load<u32>(blocks + block * BLOCK_BYTES);
}

/** A guess at the block of one number `k`, between the two samples at `pair`. */
function likelyBlock(pair: usize, k: u32): u32 {
  const first = load<u32>(pair);
  return (first + (((load<u32>(pair, 4) - first) * (k & 511)) >> 9)) >> 8;
}

/**
 * Select reads two tables, the second at a place that the first gives. Here each table has a short loop of its own
 * over all the queries, so that their cache misses overlap. `spare` has eight bytes a query, and eight more.
 */
export function select1(queries: usize, count: u32, ones: u32, blocks: usize, samples: usize, spare: usize): bool {
  const end = queries + (count << 2);
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const k = load<u32>(at);
    if (k >= ones) return false;
    store<u64>(state, load<u64>(samples + ((k >> 9) << 2)));
  }
  // This only brings in the likely block. The result is stored so that the load is not dropped.
  let fetched: u32 = 0;
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const likely = blocks + likelyBlock(state, load<u32>(at)) * BLOCK_BYTES;
    fetched ^= load<u32>(likely) ^ load<u32>(likely, BLOCK_BYTES);
  }
  store<u32>(spare + (count << 3), fetched);
  for (let at = queries, state = spare; at < end; at += 4, state += 8) {
    const k = load<u32>(at);
    let block = likelyBlock(state, k);
    block = block + u32(onesBefore(blocks, block + 1) <= k) - u32(onesBefore(blocks, block) > k);
    if (onesBefore(blocks, block) > k || onesBefore(blocks, block + 1) <= k) {
      block = load<u32>(state) >> 8;
      for (let choices = (load<u32>(state, 4) >> 8) - block + 1; choices > 1; choices -= choices >> 1) {
        const probe = block + (choices >> 1);
        block = select<u32>(probe, block, onesBefore(blocks, probe) <= k);
      }
    }
    const rest = k - onesBefore(blocks, block);
    const quarters = load<u32>(blocks + block * BLOCK_BYTES, 4);
    const quarter =
      u32(rest >= ((quarters >> 8) & 255)) + u32(rest >= ((quarters >> 16) & 255)) + u32(rest >= quarters >> 24);
    const first = (block << 8) + (quarter << 6);
    store<u32>(at, first + selectInWord(quarterAt(blocks, first), rest - ((quarters >> (quarter << 3)) & 255)));
  }
  return true;
}
