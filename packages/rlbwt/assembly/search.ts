// Backward search on a move table (NT §4.1). A `search` is the address of the cells that layout.ts lists.
import {
  ABSENT,
  AS_BYTES,
  BYTES_AT,
  END,
  FIRST,
  FIRST_INTERVAL,
  FROM_EMPTY,
  HEADS_AT,
  KMER_WORDS,
  LAST,
  LAST_INTERVAL,
  QUEUE_AT,
  SEARCH_WORDS,
  START,
  STOP,
  TOEHOLD,
  TOEHOLD_SLOT,
  WHOLE,
} from './layout';
// biome-ignore lint/style/useImportType: AssemblyScript has no imports of types
import { fastForward, fourStarts, headAt, land, leadOf, lowStartOf, Table, targetOf } from './walk';

/** So many labels are compared at once, before the tables of heads are searched. */
const NEAR_INTERVALS: u32 = 8;

/** As in src/move/heads.ts. */
const NEAR_WORDS: u32 = 7;

/** A prefetching search takes so many steps to narrow its range, and then up to `MAX_STRIDE` that are of use. */
const NARROWING_STEPS = 4;
const MIN_STRIDE = 4;
const MAX_STRIDE = 12;

/** The pieces of a pattern's first batch, and of any batch. Starting small keeps the cost low for an absent pattern. */
const FIRST_PIECES = 3;
const MAX_PIECES = 16;

function cell(search: usize, field: i32): i32 {
  return load<i32>(search + (field << 2));
}

function setCell(search: usize, field: i32, value: i32): void {
  store<i32>(search + (field << 2), value);
}

function searchAt(table: Table, i: u32): usize {
  return table.scratch + i * 4 * SEARCH_WORDS;
}

/** The address of the head in `slot`. */
function slotAt(table: Table, slot: i32): usize {
  return table.scratch + 4 * HEADS_AT + (slot << 2);
}

/** The highest bit of each field of `word` that holds `head`. */
function fieldsWith(table: Table, head: u32, word: u32): u32 {
  const differences = load<u32>(table.words + (word << 2)) ^ (head * table.lowestBits);
  return ~(((differences & table.lowerBits) + table.lowerBits) | differences | table.lowerBits);
}

function placeOf(table: Table, head: u32, interval: u32): u32 {
  const entry = table.directory + ((head * table.blocks + (interval >> table.blockShift)) << 2);
  let low = load<i32>(entry);
  let high = load<i32>(entry, 4);
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (load<u32>(table.edges + (middle << 2)) < interval) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `IntervalHeads#next`, with the greatest number for none. */
function nextWith(table: Table, head: u32, interval: u32): u32 {
  const wordShift = 5 - table.fieldShift;
  let word = interval >> wordShift;
  let found = fieldsWith(table, head, word) & (-1 << (interval << table.fieldShift));
  for (const far = word + NEAR_WORDS; found === 0 && word < far; ) found = fieldsWith(table, head, ++word);
  if (found !== 0) return (word << wordShift) + (ctz(found) >> table.fieldShift);
  const place = placeOf(table, head, interval);
  const end = load<u32>(table.directory + (((head + 1) * table.blocks) << 2));
  return place < end ? load<u32>(table.edges + (place << 2)) : u32.MAX_VALUE;
}

/** `IntervalHeads#previous`. */
function previousWith(table: Table, head: u32, interval: u32): u32 {
  const wordShift = 5 - table.fieldShift;
  let word = interval >> wordShift;
  let found = fieldsWith(table, head, word) & ~(-1 << (interval << table.fieldShift));
  for (let tried: u32 = 0; found === 0 && tried < NEAR_WORDS; tried++) found = fieldsWith(table, head, --word);
  if (found !== 0) return (word << wordShift) + ((31 - clz(found)) >> table.fieldShift);
  return load<u32>(table.edges + ((placeOf(table, head, interval) - 1) << 2));
}

/** A bit for each of the near intervals from `from` on whose label is `head`. Some may lie outside the table. */
function labelledWith(table: Table, head: u32, from: u32): u32 {
  const startBits = table.startBits;
  if (startBits === 32) return 0;
  const at = table.cells + (from << 3);
  const wanted = i32x4.splat(head);
  const lower = i32x4.eq(i32x4.shr_u(inline.always(fourStarts(at)), startBits), wanted);
  const upper = i32x4.eq(i32x4.shr_u(inline.always(fourStarts(at + 32)), startBits), wanted);
  return i32x4.bitmask(lower) | (i32x4.bitmask(upper) << 4);
}

/** Whether labels show that both intervals have `head`. It is the quick test, before `narrow`. */
function bothHave(cells: usize, startBits: u32, head: u32, one: u32, other: u32): bool {
  const oneHead = u32(lowStartOf(cells, one)) >> startBits;
  const otherHead = u32(lowStartOf(cells, other)) >> startBits;
  return ((oneHead ^ head) | (otherHead ^ head) | (startBits & 32)) === 0;
}

/** Shrinks the range of `search` until both of its ends have `head`. Gives false, and leaves it, if no row has. */
function narrow(table: Table, search: usize, head: u32): bool {
  if (i32(head) < 0) return false;
  const first = u32(cell(search, FIRST_INTERVAL));
  const last = u32(cell(search, LAST_INTERVAL));
  if (inline.always(headAt(table, first)) !== head) {
    const near = inline.always(labelledWith(table, head, first + 1));
    const next = near !== 0 ? first + 1 + ctz(near) : first < last ? nextWith(table, head, first) : u32.MAX_VALUE;
    if (next > last) return false;
    setCell(search, FIRST_INTERVAL, next);
    setCell(search, FIRST, lowStartOf(table.cells, next));
    setCell(search, TOEHOLD, next);
    setCell(search, TOEHOLD_SLOT, cell(search, END));
  }
  if (inline.always(headAt(table, last)) !== head) {
    const near = inline.always(labelledWith(table, head, last - NEAR_INTERVALS));
    const previous = near !== 0 ? last - NEAR_INTERVALS + 31 - clz(near) : previousWith(table, head, last);
    setCell(search, LAST_INTERVAL, previous);
    setCell(search, LAST, lowStartOf(table.cells, previous + 1) - 1);
  }
  return true;
}

/** Takes one search as far as the slot `start`, or as the text has it. Its range stays in registers between jumps. */
function advance(table: Table, search: usize, start: i32): void {
  const cells = table.cells;
  const offsets = table.offsets;
  const offsetBits = table.offsetBits;
  const offsetMask = table.offsetMask;
  const startBits = table.startBits;
  const unlabel = table.unlabel;
  const before = slotAt(table, start - 1);
  const hidden = load<i32>(before);
  store<i32>(before, STOP);
  let next = slotAt(table, cell(search, END) - 1);
  while (inline.always(narrow(table, search, load<u32>(next)))) {
    let firstInterval = u32(cell(search, FIRST_INTERVAL));
    let first = cell(search, FIRST);
    let lastInterval = u32(cell(search, LAST_INTERVAL));
    let last = cell(search, LAST);
    do {
      const firstTarget = targetOf(cells, offsetBits, firstInterval);
      const lastTarget = targetOf(cells, offsetBits, lastInterval);
      first += inline.always(leadOf(cells, offsets, offsetMask, firstInterval)) + lowStartOf(cells, firstTarget);
      last += inline.always(leadOf(cells, offsets, offsetMask, lastInterval)) + lowStartOf(cells, lastTarget);
      firstInterval = inline.always(fastForward(cells, unlabel, firstTarget, first));
      lastInterval = inline.always(fastForward(cells, unlabel, lastTarget, last));
      next -= 4;
    } while (inline.always(bothHave(cells, startBits, load<u32>(next), firstInterval, lastInterval)));
    setCell(search, FIRST_INTERVAL, firstInterval);
    setCell(search, FIRST, first);
    setCell(search, LAST_INTERVAL, lastInterval);
    setCell(search, LAST, last);
    setCell(search, END, i32((next - slotAt(table, -1)) >> 2));
  }
  store<i32>(before, hidden);
}

/**
 * Takes up to `rounds` steps in each of the first `count` searches, side by side so that their cache misses overlap.
 * With `together`, it gives false as soon as one of them fails.
 */
function advanceAll(table: Table, count: u32, rounds: u32, together: bool): bool {
  const cells = table.cells;
  const offsets = table.offsets;
  const offsetBits = table.offsetBits;
  const offsetMask = table.offsetMask;
  const startBits = table.startBits;
  const unlabel = v128.load32_splat(changetype<usize>(table), offsetof<Table>('unlabel'));
  const heads = slotAt(table, -1);
  const queue = table.scratch + 4 * QUEUE_AT;
  let end = queue + (count << 2);
  for (let i: u32 = 0; i < count; i++) store<usize>(queue + (i << 2), searchAt(table, i));
  for (let round: u32 = 0; round < rounds && end > queue; round++) {
    let busy = queue;
    for (let at = queue; at < end; at += 4) {
      const search = load<usize>(at);
      const head = load<u32>(heads + (cell(search, END) << 2));
      const ready = inline.always(
        bothHave(cells, startBits, head, cell(search, FIRST_INTERVAL), cell(search, LAST_INTERVAL)),
      );
      if (!ready && !inline.always(narrow(table, search, head))) {
        if (together && i32(head) !== STOP) return false;
        continue;
      }
      const first = u32(cell(search, FIRST_INTERVAL));
      const last = u32(cell(search, LAST_INTERVAL));
      setCell(search, FIRST_INTERVAL, targetOf(cells, offsetBits, first));
      setCell(search, FIRST, cell(search, FIRST) + inline.always(leadOf(cells, offsets, offsetMask, first)));
      setCell(search, LAST_INTERVAL, targetOf(cells, offsetBits, last));
      setCell(search, LAST, cell(search, LAST) + inline.always(leadOf(cells, offsets, offsetMask, last)));
      setCell(search, END, cell(search, END) - 1);
      store<usize>(busy, search);
      busy += 4;
    }
    end = busy;
    // This loop only prefetches. It is so short that all its cache misses overlap, and the store keeps it from being dropped.
    let fetched = 0;
    for (let at = queue; at < end; at += 4) {
      const search = load<usize>(at);
      fetched ^= lowStartOf(cells, cell(search, FIRST_INTERVAL)) ^ lowStartOf(cells, cell(search, LAST_INTERVAL) + 4);
    }
    store<i32>(table.scratch, fetched, 4 * BYTES_AT);
    for (let at = queue; at < end; at += 4) {
      const search = load<usize>(at);
      inline.always(land(cells, true, unlabel, search + 4 * FIRST_INTERVAL, search + 4 * FIRST));
      inline.always(land(cells, true, unlabel, search + 4 * LAST_INTERVAL, search + 4 * LAST));
    }
  }
  return true;
}

/** The address of the entry for the k-mer that `search` begins with, or 0 if there is none. */
function kmerOf(table: Table, search: usize): usize {
  const end = cell(search, END);
  if (table.k === 0 || end - cell(search, START) < table.k) return 0;
  let entry = 0;
  for (let at = slotAt(table, end - table.k); at < slotAt(table, end); at += 4) {
    const head = load<u32>(at);
    const digit = head < table.digitCount ? load<i32>(table.digitOfHead + (head << 2)) : -1;
    if (digit < 0) return 0;
    entry = entry * table.radix + digit;
  }
  return table.kmers + entry * 4 * KMER_WORDS;
}

/** Sets `search` to the empty string, and takes its first steps from its k-mer's `entry`. That is filled on first use. */
function begin(table: Table, search: usize, entry: usize): void {
  const end = cell(search, END);
  const known = entry === 0 ? 0 : cell(entry, TOEHOLD_SLOT);
  if (known !== 0) {
    v128.store(search, v128.load(entry));
    setCell(search, TOEHOLD, cell(entry, TOEHOLD));
    setCell(search, END, end - (known >> 8));
    setCell(search, TOEHOLD_SLOT, end - (known >> 8) + (known & 255));
    return;
  }
  setCell(search, FIRST_INTERVAL, 0);
  setCell(search, FIRST, 0);
  setCell(search, LAST_INTERVAL, table.count - 1);
  setCell(search, LAST, lowStartOf(table.cells, table.count) - 1);
  setCell(search, TOEHOLD, 0);
  setCell(search, TOEHOLD_SLOT, end);
  if (entry === 0) return;
  advance(table, search, end - table.k);
  v128.store(entry, v128.load(search));
  setCell(entry, TOEHOLD, cell(search, TOEHOLD));
  setCell(entry, TOEHOLD_SLOT, ((end - cell(search, END)) << 8) | (cell(search, TOEHOLD_SLOT) - cell(search, END)));
}

/** `begin` for the searches from number `first` up to `end`. Their entries are fetched in a loop of their own. */
function beginAll(table: Table, first: u32, end: u32): void {
  const queue = table.scratch + 4 * QUEUE_AT;
  let fetched = 0;
  for (let i = first; i < end; i++) store<usize>(queue + (i << 2), kmerOf(table, searchAt(table, i)));
  for (let i = first; i < end; i++) fetched ^= cell(load<usize>(queue + (i << 2)), TOEHOLD_SLOT);
  store<i32>(table.scratch, fetched, 4 * BYTES_AT);
  for (let i = first; i < end; i++) begin(table, searchAt(table, i), load<usize>(queue + (i << 2)));
}

/** Turns the bytes of a pattern into heads, if it has bytes, and marks its start. */
function prepare(table: Table, search: usize, flags: i32): void {
  const start = cell(search, START);
  if (flags & AS_BYTES) {
    const headOfSymbol = table.headOfSymbol;
    const tabled = table.tabledSymbols;
    const bytes = table.scratch + 4 * BYTES_AT;
    let head = slotAt(table, start);
    for (let at = bytes + start, end = bytes + cell(search, END); at < end; at++, head += 4) {
      const symbol = u32(load<u8>(at));
      store<i32>(head, symbol < tabled ? load<i32>(headOfSymbol + (symbol << 2)) : ABSENT);
    }
  }
  store<i32>(slotAt(table, start - 1), STOP);
}

/**
 * A search in a table that outgrows the cache waits for one interval after another. But which intervals a step reads
 * depends mostly on the last few symbols. So later pieces of the pattern are searched beside it, and it finds their
 * intervals in the cache. Gives false if a piece, and so the pattern, is absent.
 *
 *   pattern   ───────────────────────────────────────────
 *   search                          ◀───────────────────      ┄ a piece's range narrows to an interval or two
 *   pieces                ◀──────────┄┄┄┄ k-mer               ─ its intervals are those of the search, or lie near them
 *               ◀──────────┄┄┄┄ k-mer
 */
function advanceWithPrefetch(table: Table, search: usize): bool {
  const start = cell(search, START);
  for (let pieces = FIRST_PIECES; ; pieces = min(2 * pieces, MAX_PIECES)) {
    const end = cell(search, END);
    const useful = end - start - NARROWING_STEPS;
    pieces = min(pieces, useful / MIN_STRIDE);
    if (pieces < 2) break;
    const stride = min(MAX_STRIDE, (useful + pieces - 1) / pieces);
    for (let i = 1; i < pieces; i++) {
      const piece = searchAt(table, i);
      setCell(piece, START, start);
      setCell(piece, END, max(start, min(end, end - i * stride + table.k)));
    }
    beginAll(table, 1, pieces);
    if (!advanceAll(table, pieces, NARROWING_STEPS + stride, true)) return false;
    const covered = max(start, end - NARROWING_STEPS - pieces * stride);
    advance(table, search, covered);
    if (cell(search, END) > covered) return false;
  }
  return true;
}

export function search(table: Table, flags: i32): void {
  const one = table.scratch;
  prepare(table, one, flags);
  if (flags & FROM_EMPTY) begin(table, one, kmerOf(table, one));
  if (flags & WHOLE && table.prefetches && !advanceWithPrefetch(table, one)) {
    // The search may be in the middle of a step. All that counts is that symbols are left.
    setCell(one, END, cell(one, START) + 1);
  } else advance(table, one, cell(one, START));
}

export function searchAll(table: Table, count: u32, flags: i32): void {
  for (let i: u32 = 0; i < count; i++) prepare(table, searchAt(table, i), flags);
  beginAll(table, 0, count);
  advanceAll(table, count, u32.MAX_VALUE, false);
}
