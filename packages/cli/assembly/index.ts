// Writes the rows of hits, in AssemblyScript. layout.ts draws the memory, and src/hits/hit-printer.ts has the fallback.
// Values of type `usize` are addresses. Writes go by 8 bytes, and what spills is overwritten by the next.
import {
  BETWEEN,
  DOCUMENTS,
  ENDINGS,
  MISMATCHES,
  OUTPUT_LIMIT,
  SLOT_COUNT,
  SLOTS,
  SNIPPET_BYTES,
  SNIPPET_LENGTH,
  SNIPPET_TEXT,
  STARTS,
  STRANDS,
} from './layout';

const EIGHT_DIGITS: u64 = 100_000_000;
// biome-ignore lint/correctness/noPrecisionLoss: AssemblyScript reads this literal as a 64-bit integer
const ZEROS: u64 = 0x3030303030303030;

/** The eight digits of `value`, one in each byte, with the first in the lowest. Each step halves all groups at once. */
function digitsOf(value: u64): u64 {
  const high = (value * 109_951_163) >> 40;
  const fours = high | ((value - high * 10_000) << 32);
  const hundreds = ((fours * 5243) >> 19) & 0x7f0000007f;
  const twos = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((twos * 103) >> 10) & 0xf000f000f000f;
  return tens | ((twos - tens * 10) << 8);
}

/** Writes a value of at most eight digits, and returns where it ends. */
function writeShort(at: usize, value: u64): usize {
  const digits = inline.always(digitsOf(value));
  // The last digit is written even if it is 0.
  const zeroBits = ctz<u64>(digits | (u64(1) << 56)) & 56;
  store<u64>(at, (digits | ZEROS) >> zeroBits);
  return at + 8 - usize(zeroBits >> 3);
}

function writeInteger(at: usize, value: u64): usize {
  const isShort = value < EIGHT_DIGITS;
  const end = inline.always(writeShort(at, isShort ? value : value / EIGHT_DIGITS));
  if (isShort) return end;
  store<u64>(end, inline.always(digitsOf(value % EIGHT_DIGITS)) | ZEROS);
  return end + 8;
}

function writeSnippet(at: usize, snippet: usize): usize {
  const length = load<u32>(snippet, SNIPPET_LENGTH);
  store<u64>(at, load<u64>(snippet, SNIPPET_TEXT));
  store<u64>(at, load<u64>(snippet, SNIPPET_TEXT + 8), 8);
  for (let done: u32 = 16; done < length; done += 8) store<u64>(at + done, load<u64>(snippet + done, SNIPPET_TEXT));
  return at + length;
}

/** The usual length of an opening. Its end is prefetched too, since it may lie in the next line of the cache. */
const USUAL_TEXT = 20;

function slotOf(document: u32): usize {
  return load<u32>((document & (SLOT_COUNT - 1)) << 2, SLOTS);
}

/**
 * Brings the openings of the first `count` hits into the cache. In loops that do nothing else, many misses are under way
 * at once. The result only keeps the loads from being dropped.
 */
export function prefetch(count: u32): u32 {
  const end = count << 2;
  let prefetched: u32 = 0;
  for (let at: u32 = 0; at < end; at += 4) prefetched ^= u32(inline.always(slotOf(load<u32>(at, DOCUMENTS))));
  for (let at: u32 = 0; at < end; at += 4) {
    const opening = inline.always(slotOf(load<u32>(at, DOCUMENTS)));
    prefetched ^= load<u32>(opening) ^ load<u32>(opening, SNIPPET_TEXT + USUAL_TEXT);
  }
  return prefetched;
}

let written: usize = 0;

/** Where the rows of the last call of `writeRows` end. */
export function end(): usize {
  return written;
}

/**
 * Writes the hits in [from, to) of the batch from `output` on, and returns the first that is left. It stops at the limit
 * of the output, and at a document whose opening is not in its slot.
 */
export function writeRows(from: u32, to: u32, patternLength: u32, output: usize): u32 {
  let at = output;
  let i = from;
  for (; i < to && at < usize(OUTPUT_LIMIT); i++) {
    const document = load<u32>(i << 2, DOCUMENTS);
    const opening = inline.always(slotOf(document));
    if (load<u32>(opening) !== document + 1) break;
    const start = i64(load<f64>(i << 3, STARTS));
    const kind = (u32(load<u8>(i, MISMATCHES)) << 1) | (u32(load<u8>(i, STRANDS)) >> 7);
    at = inline.always(writeSnippet(at, opening));
    at = inline.always(writeInteger(at, start));
    at = inline.always(writeSnippet(at, BETWEEN));
    at = inline.always(writeInteger(at, start + patternLength));
    at = inline.always(writeSnippet(at, ENDINGS + kind * SNIPPET_BYTES));
  }
  written = at;
  return i;
}
