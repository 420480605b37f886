// The scans of one block's body. src/blocks/pages.ts draws its encodings.

/** No sound block has more rows as planes, or more bytes as runs. These end the scan of a forged one. */
const MAX_PLANE_ROWS = 1 << 12;
const MAX_BODY_BYTES: usize = 1 << 17;

/** The integer of `size` bytes at `at`. */
export function integerAt(at: usize, size: u32): u64 {
  return load<u64>(at) & (u64(-1) >> u64(64 - (size << 3)));
}

/** Moves each lane up by one, and puts 0 in the lowest. */
function laneUp(lanes: v128): v128 {
  return v128.shuffle<u16>(i16x8.splat(0), lanes, 7, 8, 9, 10, 11, 12, 13, 14);
}

/** The sums saturate, so that the bytes after a block do no harm. */
function prefixSums(lanes: v128): v128 {
  const pairs = i16x8.add_sat_u(lanes, laneUp(lanes));
  const fours = i16x8.add_sat_u(pairs, v128.shuffle<u32>(i16x8.splat(0), pairs, 3, 4, 5, 6));
  return i16x8.add_sat_u(fours, v128.shuffle<u64>(i16x8.splat(0), fours, 1, 2));
}

function lastLane(lanes: v128): v128 {
  return v128.shuffle<u16>(lanes, lanes, 7, 7, 7, 7, 7, 7, 7, 7);
}

function sumOfWords(words: v128): u32 {
  const halves = i32x4.add(words, v128.shuffle<u32>(words, words, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** Those of 16 runs that have even places, or odd ones, each in a 16-bit lane. */
function eightOfSixteen(at: usize, runBytes: u32, odd: bool): v128 {
  const first = v128.load(at);
  if (runBytes === 1) return i16x8.shr_u(odd ? first : i16x8.shl(first, 8), 8);
  const second = v128.load(at, 16);
  return i16x8.narrow_i32x4_u(
    i32x4.shr_u(odd ? first : i32x4.shl(first, 16), 16),
    i32x4.shr_u(odd ? second : i32x4.shl(second, 16), 16),
  );
}

/** 1 in each lane. It is computed from `runBytes`, which is never 0, since V8 would build a constant anew in each turn of a loop. */
function onesFor(runBytes: u32): v128 {
  return i16x8.splat(i16(runBytes !== 0));
}

/** The rows of two runs that lie among the next `left` ones. `own` has their lengths, or 0 for another code. */
function rowsWithin(left: v128, evenStarts: v128, evenOwn: v128, oddStarts: v128, oddOwn: v128): v128 {
  return i16x8.add(
    i16x8.min_u(i16x8.sub_sat_u(left, evenStarts), evenOwn),
    i16x8.min_u(i16x8.sub_sat_u(left, oddStarts), oddOwn),
  );
}

/** How many of the first `from` rows have `code`, and in the upper half how many of the first `to`. */
export function countInRuns(body: usize, runBytes: u32, codeBits: u32, code: u32, from: u32, to: u32): u64 {
  const wanted = i16x8.splat(i16(code));
  const codeMask = i16x8.splat(i16((u32(1) << codeBits) - 1));
  const ones = onesFor(runBytes);
  let untilFrom = i16x8.splat(i16(from));
  let untilTo = i16x8.splat(i16(to));
  let beforeFrom = i16x8.splat(0);
  let beforeTo = beforeFrom;
  let at = body;
  do {
    const even = inline.always(eightOfSixteen(at, runBytes, false));
    const odd = inline.always(eightOfSixteen(at, runBytes, true));
    const evenLengths = i16x8.add_sat_u(i16x8.shr_u(even, codeBits), ones);
    const oddLengths = i16x8.add_sat_u(i16x8.shr_u(odd, codeBits), ones);
    const ends = inline.always(prefixSums(i16x8.add_sat_u(evenLengths, oddLengths)));
    const evenStarts = laneUp(ends);
    const oddStarts = i16x8.add_sat_u(evenStarts, evenLengths);
    const evenOwn = v128.and(evenLengths, i16x8.eq(v128.and(even, codeMask), wanted));
    const oddOwn = v128.and(oddLengths, i16x8.eq(v128.and(odd, codeMask), wanted));
    beforeFrom = i16x8.add(beforeFrom, inline.always(rowsWithin(untilFrom, evenStarts, evenOwn, oddStarts, oddOwn)));
    beforeTo = i16x8.add(beforeTo, inline.always(rowsWithin(untilTo, evenStarts, evenOwn, oddStarts, oddOwn)));
    untilFrom = i16x8.sub_sat_u(untilFrom, lastLane(ends));
    untilTo = i16x8.sub_sat_u(untilTo, lastLane(ends));
    at += runBytes << 4;
  } while (v128.any_true(untilTo));
  // Neither sum passes 16 bits, so both are added up at once.
  const both = sumOfWords(
    i32x4.add(
      v128.shuffle<u16>(beforeFrom, beforeTo, 0, 8, 1, 9, 2, 10, 3, 11),
      v128.shuffle<u16>(beforeFrom, beforeTo, 4, 12, 5, 13, 6, 14, 7, 15),
    ),
  );
  return u64(both & 0xffff) | (u64(both >> 16) << 32);
}

/** `countInRuns` for a long block. */
export function countInLongRuns(body: usize, runBytes: u32, codeBits: u32, code: u32, from: i32, to: i32): u64 {
  let counts: u64 = 0;
  for (let at = body, start = 0; start < to && at - body < MAX_BODY_BYTES; at += runBytes) {
    const run = u32(integerAt(at, runBytes));
    const length = i32(min(run >> codeBits, to)) + 1;
    const own = (run & ((1 << codeBits) - 1)) === code ? length : 0;
    counts += u64(min(max(from - start, 0), own)) | (u64(min(to - start, own)) << 32);
    start += length;
  }
  return counts;
}

/** `countInRuns` for bit planes. */
export function countInPlanes(body: usize, codeBits: u32, code: u32, from: i32, to: i32): u64 {
  let counts: u64 = 0;
  for (let at = body, start = 0, end = min(to, MAX_PLANE_ROWS); start < end; start += 64) {
    let own: u64 = -1;
    for (let plane: u32 = 0; plane < codeBits; plane++, at += 8) own &= load<u64>(at) ^ (u64((code >> plane) & 1) - 1);
    counts += onesBelow(own, from - start) | (onesBelow(own, to - start) << 32);
  }
  return counts;
}

function onesBelow(word: u64, end: i32): u64 {
  return select<u64>(popcnt(word << u64(64 - min(end, 64))), 0, end > 0);
}

/** The code in the row `offset` of bit planes. */
export function codeInPlanes(body: usize, codeBits: u32, offset: u32): u32 {
  const at = body + (((offset >> 6) * codeBits) << 3);
  let code: u32 = 0;
  for (let plane: u32 = 0; plane < codeBits; plane++) {
    code |= (u32(load<u64>(at + (plane << 3)) >> u64(offset)) & 1) << plane;
  }
  return code;
}

/** The address of the run that holds the row `offset`, and in the upper half how many of its rows come before that. */
export function findRun(spare: usize, body: usize, runBytes: u32, codeBits: u32, offset: u32): u64 {
  const ones = onesFor(runBytes);
  let at = body;
  let left = i16x8.splat(i16(offset));
  while (true) {
    const evenLengths = i16x8.add_sat_u(
      i16x8.shr_u(inline.always(eightOfSixteen(at, runBytes, false)), codeBits),
      ones,
    );
    const oddLengths = i16x8.add_sat_u(i16x8.shr_u(inline.always(eightOfSixteen(at, runBytes, true)), codeBits), ones);
    const ends = inline.always(prefixSums(i16x8.add_sat_u(evenLengths, oddLengths)));
    const pairs = i8x16.bitmask(i16x8.le_u(ends, left));
    if (pairs !== 0xffff) {
      const pair = popcnt(pairs) >> 1;
      v128.store(spare, i16x8.sub(left, laneUp(ends)));
      v128.store(spare, evenLengths, 16);
      const inPair = u32(load<u16>(spare + (pair << 1)));
      const evenLength = u32(load<u16>(spare + (pair << 1), 16));
      const isOdd = u32(inPair >= evenLength);
      return u64(at + (2 * pair + isOdd) * runBytes) | (u64(inPair - isOdd * evenLength) << 32);
    }
    left = i16x8.sub(left, lastLane(ends));
    at += runBytes << 4;
  }
}

/** How many rows the runs from `body` up to `end` have with `code`. Unlike `countInRuns`, it needs no prefix sums. */
export function sumRuns(body: usize, end: usize, runBytes: u32, codeBits: u32, code: u32): u32 {
  const wanted = i16x8.splat(i16(code));
  const codeMask = i16x8.splat(i16((u32(1) << codeBits) - 1));
  const ones = onesFor(runBytes);
  let sum = i16x8.splat(0);
  // For each pair of runs, how many from its first on are still to be summed.
  let left = i16x8.sub(i16x8.splat(i16((end - body) >> (runBytes - 1))), i16x8(0, 2, 4, 6, 8, 10, 12, 14));
  const sixteen = i16x8.shl(ones, 4);
  for (let at = body; at < end; at += runBytes << 4) {
    const even = inline.always(eightOfSixteen(at, runBytes, false));
    const odd = inline.always(eightOfSixteen(at, runBytes, true));
    const isEvenOwn = v128.and(i16x8.eq(v128.and(even, codeMask), wanted), i16x8.gt_s(left, i16x8.splat(0)));
    const isOddOwn = v128.and(i16x8.eq(v128.and(odd, codeMask), wanted), i16x8.gt_s(left, ones));
    sum = i16x8.add(sum, v128.and(i16x8.add(i16x8.shr_u(even, codeBits), ones), isEvenOwn));
    sum = i16x8.add(sum, v128.and(i16x8.add(i16x8.shr_u(odd, codeBits), ones), isOddOwn));
    left = i16x8.sub(left, sixteen);
  }
  return sumOfWords(i32x4.add(i32x4.extend_low_i16x8_u(sum), i32x4.extend_high_i16x8_u(sum)));
}

/** `findRun` for a long block. */
export function findLongRun(body: usize, runBytes: u32, codeBits: u32, offset: u32): u64 {
  let at = body;
  let left = offset;
  while (true) {
    const lastRow = u32(integerAt(at, runBytes)) >> codeBits;
    if (left <= lastRow || at - body >= MAX_BODY_BYTES) return u64(at) | (u64(left) << 32);
    left -= lastRow + 1;
    at += runBytes;
  }
}
