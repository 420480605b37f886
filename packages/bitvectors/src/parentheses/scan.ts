// Scans of a few hundred parentheses, a byte at a time. A set bit is an opening parenthesis.
//
// The excess at a position is the openings minus the closings before it, and the excess after bit p is that at p + 1.
// A bit *reaches* a target if the excess after it is no higher.

export const BLOCK_SHIFT = 9;
export const BLOCK_BITS = 512;
export const BLOCK_WORDS = 16;

/** Above every excess. */
export const UNREACHED = 2 ** 31 - 1;

/** For each byte, what `pick` makes of the excess after each of its bits. */
function byteTable(pick: (excesses: number[]) => number): Int8Array {
  return Int8Array.from({ length: 256 }, (_, byte) => {
    const excesses = [0];
    for (let bit = 0; bit < 8; bit++) excesses.push(excesses[bit] + 2 * ((byte >>> bit) & 1) - 1);
    return pick(excesses.slice(1));
  });
}

const TOTAL = /* @__PURE__ */ byteTable((excesses) => excesses[7]);
const LOWEST = /* @__PURE__ */ byteTable((excesses) => Math.min(...excesses));
const TIMES_LOWEST = /* @__PURE__ */ byteTable((all) => all.filter((excess) => excess === Math.min(...all)).length);

function stepAt(words: Int32Array, position: number): number {
  return ((words[position >>> 5] >>> position) & 1) * 2 - 1;
}

function byteAt(words: Int32Array, position: number): number {
  return (words[position >>> 5] >>> position) & 255;
}

/**
 * The bit in [start, end) that reaches `target` after `k` others have, given the excess at `start`. If there is none,
 * the bitwise complement of how many do. With `k` above 0, the excess must not fall below the target before that bit.
 */
export function scanForward(
  words: Int32Array,
  start: number,
  end: number,
  excess: number,
  target: number,
  k: number,
): number {
  let above = excess - target;
  let seen = 0;
  for (let position = start; position < end; position++) {
    while ((position & 7) === 0 && position + 8 < end) {
      const byte = byteAt(words, position);
      if (above + LOWEST[byte] <= 0) {
        if (above + LOWEST[byte] < 0 || seen + TIMES_LOWEST[byte] > k) break;
        seen += TIMES_LOWEST[byte];
      }
      above += TOTAL[byte];
      position += 8;
    }
    above += stepAt(words, position);
    if (above <= 0 && seen++ === k) return position;
  }
  return ~seen;
}

/** The last bit in [start, end) that reaches `target`, or −1, given the excess at `end`. `start` begins a byte. */
export function scanBackward(words: Int32Array, start: number, end: number, excess: number, target: number): number {
  let above = excess - target;
  for (let position = end - 1; position >= start; position--) {
    while ((position & 7) === 7 && position - 8 >= start) {
      const byte = byteAt(words, position - 7);
      if (above - TOTAL[byte] + LOWEST[byte] <= 0) break;
      above -= TOTAL[byte];
      position -= 8;
    }
    if (above <= 0) return position;
    above -= stepAt(words, position);
  }
  return -1;
}

/** The least excess after a bit in [start, end), given the excess at `start`. */
export function scanLowest(words: Int32Array, start: number, end: number, excess: number): number {
  let lowest = UNREACHED;
  let current = excess;
  for (let position = start; position < end; position++) {
    while ((position & 7) === 0 && position + 8 < end) {
      const byte = byteAt(words, position);
      lowest = Math.min(lowest, current + LOWEST[byte]);
      current += TOTAL[byte];
      position += 8;
    }
    current += stepAt(words, position);
    lowest = Math.min(lowest, current);
  }
  return lowest;
}
