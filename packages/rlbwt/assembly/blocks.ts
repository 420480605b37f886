// Rank and LF on a BWT in blocks. src/blocks/pages.ts draws the layout, and has the same steps in TypeScript.
import {
  BORDERS_AT,
  CLOSES_RUN,
  CODES_AT,
  DIGITS_AT,
  ENDS_AT,
  LAST_CODE_AT,
  MAX_QUERIES,
  MAX_SIMD_SHIFT,
  OPENS_RUN,
  PAGE_SHIFT,
  PATTERNS_AT,
  PLACES_AT,
  PLANES,
  QUERY_HEADS_AT,
  QUEUE_AT,
  RUN_BYTES_AT,
  SPARE_AT,
  STARTS_AT,
  UNKNOWN_BORDERS,
} from './block-layout';
import {
  codeInPlanes,
  countInLongRuns,
  countInPlanes,
  countInRuns,
  findLongRun,
  findRun,
  integerAt,
  sumRuns,
} from './block-scans';

/** The header that src/blocks/engine.ts writes. Fields of type `usize` are addresses. */
@unmanaged
export class Blocks {
  scratch: usize;
  /** For each 2^`directoryShift` rows, the address in `pages` of the first one's page. */
  directory: usize;
  directoryShift: u32;
  firstRows: usize;
  lastHead: u32;
  topShift: u32;
  rankBytes: u32;
  looksAhead: i32;
}

/** An entry of the list of pages. */
@unmanaged
class Page {
  start: u64;
  address: usize;
  shift: u32;
  /** The start of the next page. */
  end: u64;
}

const PAGE_BYTES = 16;

/** Where a row lies. A batch finds the places of all its rows first, so that their cache misses overlap. */
@unmanaged
class Place {
  page: usize;
  block: usize;
  /** Counted from the page's first row. */
  offset: u32;
  shift: u32;
  // A search keeps its range here, and the addresses of its next head and of the end of its heads.
  start: u64;
  end: u64;
  next: usize;
  stop: usize;
}

const PLACE_BYTES = 40;

/** The steps of a lone search whose blocks are fetched together. */
const LOOK_AHEAD: u32 = 12;

function placeAt(table: Blocks, i: u32): Place {
  return changetype<Place>(table.scratch + PLACES_AT + i * PLACE_BYTES);
}

/** The page of `row`, among those from `entry`'s to the next entry's. */
function searchPage(entry: usize, row: u64): Page {
  let first = load<usize>(entry);
  for (let last = load<usize>(entry, 4); first < last; ) {
    const middle = last - (((last - first) >> 1) & -PAGE_BYTES);
    if (row < changetype<Page>(middle).start) last = middle - PAGE_BYTES;
    else first = middle;
  }
  return changetype<Page>(first);
}

function blockAt(page: usize, index: u32): usize {
  return page + load<u32>(page + (index << 2));
}

function pageOf(directory: usize, directoryShift: u32, row: u64): Page {
  const entry = directory + (u32(row >> directoryShift) << 2);
  const page = changetype<Page>(load<usize>(entry));
  return row < load<u64>(changetype<usize>(page), PAGE_BYTES) ? page : searchPage(entry, row);
}

/** Sets `place` to that of `row`. */
function locate(directory: usize, directoryShift: u32, row: u64, place: Place): void {
  const page = inline.always(pageOf(directory, directoryShift, row));
  const address = page.address;
  const shift = page.shift;
  const offset = u32(row - page.start);
  const block = blockAt(address, offset >> shift);
  place.page = address;
  place.block = block;
  place.offset = offset;
  place.shift = shift;
}

/** Brings the blocks of the places in a queue into the cache. The loop is so short that its misses overlap. */
function prefetch(queue: usize, end: usize): void {
  let fetched: u32 = 0;
  for (let at = queue; at < end; at += 4) {
    const block = load<Place>(at).block;
    fetched ^= load<u8>(block) ^ load<u8>(block, 64) ^ load<u8>(load<Place>(at).page, DIGITS_AT + 32);
  }
  // The store keeps the loads from being dropped.
  store<u32>(end, fetched);
}

function countBytesOf(shift: u32): u32 {
  return (shift + PAGE_SHIFT + 7) >> 3;
}

/** The code of a digit that the block has. Its list is compared 16 digits at a time. */
function codeOf(block: usize, digit: u32): u32 {
  const wanted = i8x16.splat(i8(digit));
  let at = block;
  let found: u32;
  do {
    found = i8x16.bitmask(i8x16.eq(v128.load(at, CODES_AT), wanted));
    at += 16;
  } while (found === 0 && at < block + 256);
  return u32(at - block) - 16 + ctz(found);
}

/**
 * How often `digit` occurs in its node before `place`. The cell at `through` gets the same for `span` rows later, which
 * must be in the same block or end it.
 */
function ranks(rankBytes: u32, digit: u32, place: Place, span: u32, through: usize): u64 {
  const page = place.page;
  const shift = place.shift;
  const index = place.offset >> shift;
  const entry = page + DIGITS_AT + digit * (4 + rankBytes);
  const holders = load<u32>(entry) << (31 - index);
  let rank = integerAt(entry + 4, rankBytes);
  let both: u64 = 0;
  if (holders !== 0) {
    let block = place.block;
    let from = place.offset & ((1 << shift) - 1);
    let to = from + span;
    if (i32(holders) > 0) {
      // The block lacks the digit, so its rank is that at the end of the last block that has it.
      block = blockAt(page, index - clz(holders));
      from = to = 1 << shift;
    }
    const runBytes = u32(load<u8>(block, RUN_BYTES_AT));
    const codes = u32(load<u8>(block, LAST_CODE_AT)) + 1;
    const codeBits = 32 - clz(codes - 1);
    const code = inline.always(codeOf(block, digit));
    const countBytes = countBytesOf(shift);
    const counts = block + CODES_AT + codes;
    const body = counts + codes * countBytes;
    rank += integerAt(counts + code * countBytes, countBytes);
    if (runBytes === PLANES) both = countInPlanes(body, codeBits, code, from, to);
    else if (i32(shift) > MAX_SIMD_SHIFT) both = countInLongRuns(body, runBytes, codeBits, code, from, to);
    else both = inline.always(countInRuns(body, runBytes, codeBits, code, from, to));
  }
  store<u64>(through, rank + (both >> 32));
  return rank + u32(both);
}

/** A float from 2^52 on has an integer's bits at its end. That is quicker than a conversion, which checks its range. */
const ROW_BIAS: f64 = 2 ** 52;

function toRow(row: f64): u64 {
  return (reinterpret<u64>(row + ROW_BIAS) << 12) >> 12;
}

function rowAt(cell: usize): u64 {
  return toRow(load<f64>(cell));
}

function setRow(cell: usize, row: u64): void {
  store<f64>(cell, f64(i64(row)));
}

function firstRowOf(table: Blocks, head: u32): u64 {
  return rowAt(table.firstRows + (head << 3));
}

/** `BlockPages#childStart`. */
function childStart(table: Blocks, prefix: u32, shift: u32): u64 {
  let start = firstRowOf(table, prefix << shift);
  if (shift === 0) return start;
  for (let above = table.topShift; above >= shift; above -= 8) {
    start += firstRowOf(table, table.lastHead + 1) + ((table.lastHead >> above) >> 8) + 1;
  }
  return start + prefix;
}

export function rank(table: Blocks, digit: u32, row: f64): f64 {
  const place = placeAt(table, 0);
  locate(table.directory, table.directoryShift, toRow(row), place);
  return f64(i64(ranks(table.rankBytes, digit, place, 0, table.scratch + SPARE_AT)));
}

/** One step of backward search from the located start of `search`. Unless `keepsEmpty`, an empty result is left out. */
function extend(table: Blocks, search: Place, head: u32, keepsEmpty: bool): bool {
  const through = table.scratch + SPARE_AT;
  const rankBytes = table.rankBytes;
  let start = search.start;
  let end = search.end;
  for (let shift = table.topShift; ; shift -= 8) {
    const prefix = head >> shift;
    const offset = search.offset;
    const fits = end - start <= u64((offset | ((1 << search.shift) - 1)) + 1 - offset);
    const span = fits ? u32(end - start) : 0;
    const child = inline.always(childStart(table, prefix, shift));
    start = child + inline.always(ranks(rankBytes, prefix & 255, search, span, through));
    if (!fits) {
      locate(table.directory, table.directoryShift, end, search);
      ranks(rankBytes, prefix & 255, search, 0, through);
    }
    end = child + load<u64>(through);
    if (shift === 0) break;
    locate(table.directory, table.directoryShift, start, search);
  }
  if (start >= end && !keepsEmpty) return false;
  search.start = start;
  search.end = end;
  return true;
}

/**
 * A lone search waits for one block after another. But the ranks at the starts of two pages tell roughly where a step from
 * between them leads, and each step shrinks the error of the one before. So the blocks of its next steps are guessed from
 * the pages alone, and fetched together.
 */
function lookAhead(table: Blocks, search: Place): void {
  const rankBytes = table.rankBytes;
  const rows = firstRowOf(table, table.lastHead + 1);
  const guesses = table.scratch + SPARE_AT;
  let end = guesses;
  let row = search.start;
  for (let at = search.next; at < search.stop && end < guesses + 4 * LOOK_AHEAD; at += 4 * MAX_QUERIES, end += 4) {
    const directory = table.directory;
    const directoryShift = table.directoryShift;
    const page = inline.always(pageOf(directory, directoryShift, row));
    if (page.end >= rows) break;
    const offset = row - page.start;
    store<usize>(end, blockAt(page.address, u32(offset) >> page.shift));
    const head = load<u32>(at);
    const entry = DIGITS_AT + head * (4 + rankBytes) + 4;
    const before = integerAt(page.address + entry, rankBytes);
    const inPage =
      integerAt(changetype<Page>(changetype<usize>(page) + PAGE_BYTES).address + entry, rankBytes) - before;
    row = firstRowOf(table, head) + before + ((inPage * offset) >> (page.shift + PAGE_SHIFT));
  }
  let fetched: u32 = 0;
  for (let at = guesses; at < end; at += 4) {
    const block = load<usize>(at);
    fetched ^= load<u8>(block - 64) ^ load<u8>(block) ^ load<u8>(block, 64) ^ load<u8>(block, 128);
  }
  store<u32>(guesses, fetched);
}

export function extendAll(table: Blocks, count: u32, keepsEmpty: bool): void {
  const scratch = table.scratch;
  const directory = table.directory;
  const directoryShift = table.directoryShift;
  const queue = scratch + QUEUE_AT;
  let end = queue;
  for (let i: u32 = 0; i < count; i++) {
    const search = placeAt(table, i);
    search.start = rowAt(scratch + STARTS_AT + (i << 3));
    search.end = rowAt(scratch + ENDS_AT + (i << 3));
    search.next = scratch + PATTERNS_AT + 4 * i;
    search.stop = search.next + 4 * MAX_QUERIES * load<u32>(scratch + (i << 2), QUERY_HEADS_AT);
    store<Place>(end, search);
    end += usize(search.next < search.stop) << 2;
  }
  for (let round: u32 = 0; end > queue; round++) {
    if (count === 1 && table.looksAhead && round % LOOK_AHEAD === 0) lookAhead(table, placeAt(table, 0));
    for (let at = queue; at < end; at += 4) {
      const search = load<Place>(at);
      const start = search.start;
      inline.always(locate(directory, directoryShift, start, search));
    }
    inline.always(prefetch(queue, end));
    let busy = queue;
    for (let at = queue; at < end; at += 4) {
      const search = load<Place>(at);
      const next = search.next;
      if (!inline.always(extend(table, search, load<u32>(next), keepsEmpty))) continue;
      search.next = next + 4 * MAX_QUERIES;
      store<Place>(busy, search);
      busy += usize(search.next < search.stop) << 2;
    }
    end = busy;
  }
  for (let i: u32 = 0; i < count; i++) {
    const search = placeAt(table, i);
    setRow(scratch + STARTS_AT + (i << 3), search.start);
    setRow(scratch + ENDS_AT + (i << 3), search.end);
    store<u32>(scratch + (i << 2), (search.next - scratch - PATTERNS_AT) / (4 * MAX_QUERIES), QUERY_HEADS_AT);
  }
}

/** Takes query `i` one level down, from `place`: it adds a digit to its head, and with `withBorders` to its borders. */
function descend(table: Blocks, i: u32, place: Place, level: u32, withBorders: bool): void {
  const scratch = table.scratch;
  const block = place.block;
  const shift = place.shift;
  const offset = place.offset & ((1 << shift) - 1);
  const runBytes = u32(load<u8>(block, RUN_BYTES_AT));
  const codes = u32(load<u8>(block, LAST_CODE_AT)) + 1;
  const codeBits = 32 - clz(codes - 1);
  const countBytes = countBytesOf(shift);
  const counts = block + CODES_AT + codes;
  const body = counts + codes * countBytes;
  const isInside = offset - 1 < (1 << shift) - 2;
  let code: u32;
  let before: u64;
  let borders: u32 = 0;
  if (runBytes === PLANES) {
    code = codeInPlanes(body, codeBits, offset);
    before = countInPlanes(body, codeBits, code, 0, offset) >> 32;
    if (withBorders && isInside) {
      borders = u32(codeInPlanes(body, codeBits, offset - 1) !== code) * OPENS_RUN;
      borders |= u32(codeInPlanes(body, codeBits, offset + 1) !== code) * CLOSES_RUN;
    }
  } else {
    const isLong = i32(shift) > MAX_SIMD_SHIFT;
    const found = isLong
      ? findLongRun(body, runBytes, codeBits, offset)
      : inline.always(findRun(scratch + SPARE_AT, body, runBytes, codeBits, offset));
    const at = usize(found);
    const inRun = u32(found >> 32);
    const run = u32(integerAt(at, runBytes));
    const codeMask = (1 << codeBits) - 1;
    code = run & codeMask;
    before = isLong
      ? countInLongRuns(body, runBytes, codeBits, code, 0, offset) >> 32
      : inRun + inline.always(sumRuns(body, at, runBytes, codeBits, code));
    if (withBorders) {
      borders = (u32(inRun === 0) & u32((load<u8>(at - runBytes) & codeMask) !== code)) * OPENS_RUN;
      borders |= (u32(inRun === run >> codeBits) & u32((load<u8>(at + runBytes) & codeMask) !== code)) * CLOSES_RUN;
    }
  }
  const digit = u32(load<u8>(block + code, CODES_AT));
  const prefix = (load<u32>(scratch + (i << 2), QUERY_HEADS_AT) << 8) | digit;
  const rankBytes = table.rankBytes;
  before += integerAt(place.page + DIGITS_AT + digit * (4 + rankBytes) + 4, rankBytes);
  before += integerAt(counts + code * countBytes, countBytes);
  setRow(scratch + STARTS_AT + (i << 3), before + inline.always(childStart(table, prefix, level)));
  store<u32>(scratch + (i << 2), prefix, QUERY_HEADS_AT);
  store<u8>(scratch + i, load<u8>(scratch + i, BORDERS_AT) | (isInside ? borders : UNKNOWN_BORDERS), BORDERS_AT);
}

export function lfAll(table: Blocks, count: u32, withBorders: bool): void {
  const scratch = table.scratch;
  const directory = table.directory;
  const directoryShift = table.directoryShift;
  const queue = scratch + QUEUE_AT;
  for (let i: u32 = 0; i < count; i++) {
    store<Place>(queue + (i << 2), placeAt(table, i));
    store<u32>(scratch + (i << 2), 0, QUERY_HEADS_AT);
    store<u8>(scratch + i, 0, BORDERS_AT);
  }
  for (let level = i32(table.topShift); level >= 0; level -= 8) {
    for (let i: u32 = 0; i < count; i++) {
      const place = placeAt(table, i);
      inline.always(locate(directory, directoryShift, rowAt(scratch + STARTS_AT + (i << 3)), place));
    }
    prefetch(queue, queue + (count << 2));
    for (let i: u32 = 0; i < count; i++) descend(table, i, placeAt(table, i), level, withBorders);
  }
}
