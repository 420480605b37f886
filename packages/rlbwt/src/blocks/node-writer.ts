// Cuts one sequence of digits into pages and blocks, and encodes them. pages.ts draws the layout. The bytes depend on
// the sequence alone, and not on the pieces in which it arrives.
import { bitLength, lowerBound, withRoom } from '@refrain/core/toolkit';
import {
  CODES_AT,
  DIGITS_AT,
  LAST_CODE_AT,
  MAX_SIMD_SHIFT,
  PAGE_SHIFT,
  PLANES,
  RUN_BYTES_AT,
} from '../../assembly/block-layout.js';
import { countBytesOf, FREE_SHIFT, MAX_PAGE_RUNS, MAX_SHIFT, MIN_SHIFT } from './pages.js';

/**
 * A block pays some bytes for each of its digits, and a step scans half of it. So the blocks of a page are the smallest
 * that have so many runs on average, and so many rows for each of the page's digits.
 */
const BLOCK_RUNS = 48;
const ROWS_PER_DIGIT = 13;

export interface Page {
  readonly rows: number;
  readonly shift: number;
  readonly bytes: Uint8Array;
}

// Writers never run at once, so they share these. For each digit: whether a page has it; its rows in a block; its code
// there; its rows in the page's earlier blocks; and those of the blocks that hold it.
const IN_PAGE = /* @__PURE__ */ new Uint8Array(256);
const IN_BLOCK = /* @__PURE__ */ new Int32Array(256);
const CODES = /* @__PURE__ */ new Uint8Array(256);
const EARLIER = /* @__PURE__ */ new Uint32Array(256);
const HOLDERS = /* @__PURE__ */ new Uint32Array(256);
/** The lengths of a block's runs. */
const LENGTHS = /* @__PURE__ */ new Int32Array(MAX_PAGE_RUNS);
/** For each row of a block, the bits in which its code differs from the one before. */
const CHANGES = /* @__PURE__ */ new Uint8Array(2 ** FREE_SHIFT);
const CHANGE_WORDS = /* @__PURE__ */ new Int32Array(CHANGES.buffer);
/** The page that is being written. */
let draft = /* @__PURE__ */ new Uint8Array(0);

function writeInteger(bytes: Uint8Array, at: number, size: number, value: number): void {
  for (let i = 0; i < size; i++) bytes[at + i] = i < 4 ? value >>> (8 * i) : value / 2 ** (8 * i);
}

/** Writes the runs of `digits`, from `first` on, whose `count` lengths are in `LENGTHS`. */
function writeRuns(body: number, runBytes: number, codeBits: number, digits: Uint8Array, first: number, count: number) {
  const bytes = draft;
  const longest = 1 << Math.min(MAX_SHIFT, 8 * runBytes - codeBits);
  for (let run = 0, at = body; run < count; run++) {
    for (let left = LENGTHS[run]; left > 0; left -= longest) {
      const value = ((Math.min(left, longest) - 1) << codeBits) | CODES[digits[first + run]];
      for (let i = 0; i < runBytes; i++) bytes[at++] = value >>> (8 * i);
    }
  }
}

/** As `writeRuns`, as planes of `words` words each. It marks where a bit changes, and takes the prefix sums modulo 2. */
function writePlanes(body: number, words: number, codeBits: number, digits: Uint8Array, first: number, count: number) {
  const bytes = draft;
  for (let run = 0, row = 0, previous = 0; run < count; row += LENGTHS[run++]) {
    const code = CODES[digits[first + run]];
    CHANGES[row] = code ^ previous;
    previous = code;
  }
  for (let plane = 0; plane < codeBits; plane++) {
    for (let byte = 0, bits = 0; byte < 4 * words; byte++) {
      // A multiplication gathers one bit from each byte of a word.
      const low = Math.imul((CHANGE_WORDS[2 * byte] >> plane) & 0x01010101, 0x01020408) >>> 24;
      const high = Math.imul((CHANGE_WORDS[2 * byte + 1] >> plane) & 0x01010101, 0x10204080) >>> 24;
      bits = ((bits >> 7) & 1) ^ (low | high);
      bits ^= bits << 1;
      bits ^= bits << 2;
      bits ^= bits << 4;
      bytes[body + 8 * (plane + codeBits * (byte >> 3)) + (byte & 7)] = bits;
    }
  }
  CHANGES.fill(0, 0, 32 * words);
}

export class NodeWriter {
  readonly pages: Page[] = [];
  /** The runs that no page has taken yet, with the rows at which they end. */
  private digits = new Uint8Array(0);
  private ends = new Float64Array(0);
  private count = 0;
  /** The rows that pages have taken, and all rows so far. */
  private written = 0;
  private rows = 0;
  /** Planning a page is of no use until there are more rows than this, or more runs. */
  private awaitedRows = 0;
  private awaitedRuns = 0;
  private readonly ranks: Float64Array;

  constructor(
    private readonly digitCount: number,
    private readonly rankBytes: number,
  ) {
    this.ranks = new Float64Array(digitCount);
  }

  /** Adds the digits at `shift` of the runs [first, end). */
  append(heads: Uint32Array, lengths: Float64Array, first: number, end: number, shift: number): void {
    this.digits = withRoom(this.digits, this.count + end - first);
    this.ends = withRoom(this.ends, this.count + end - first);
    const { digits, ends } = this;
    let count = this.count | 0;
    let rows = +this.rows;
    for (let run = first, previous = count > 0 ? digits[count - 1] : -1; run < end; run++) {
      const digit = (heads[run] >>> shift) & 255;
      // Whether a run goes on is unpredictable, so it takes no branch.
      count += -Math.abs(digit - previous) >>> 31;
      rows += lengths[run];
      digits[count - 1] = previous = digit;
      ends[count - 1] = rows;
    }
    this.count = count;
    this.rows = rows;
    if (rows > this.awaitedRows || count > this.awaitedRuns) this.writePages(false);
  }

  /** Adds the spare row, writes all that is left, and gives how often each digit occurs. */
  finish(): Float64Array {
    const last = this.count > 0 ? this.digits[this.count - 1] : 0;
    this.append(Uint32Array.of(last), Float64Array.of(1), 0, 1, 0);
    this.writePages(true);
    this.ranks[last]--;
    return this.ranks;
  }

  private writePages(isLast: boolean): void {
    let first = 0;
    while (this.written < this.rows) {
      const shift = this.nextShift(first, isLast);
      if (shift < 0) break;
      first = this.writePage(first, shift, Math.min(this.rows - this.written, 2 ** (shift + PAGE_SHIFT)));
    }
    this.digits.copyWithin(0, first, this.count);
    this.ends.copyWithin(0, first, this.count);
    this.count -= first;
  }

  /** The shift of the page that starts in the run `first`, or −1 if that depends on runs which are still to come. */
  private nextShift(first: number, isLast: boolean): number {
    const { digits, ends, count, written } = this;
    IN_PAGE.fill(0, 0, this.digitCount);
    for (let shift = MIN_SHIFT, run = first; ; shift++) {
      const pageRows = 2 ** (shift + PAGE_SHIFT);
      const end = Math.min(count, lowerBound(ends, written + pageRows, first, count) + 1);
      if (shift > FREE_SHIFT && end - first > MAX_PAGE_RUNS) return shift - 1;
      // A page is written only once a row follows it, so the last run is still here when the spare row comes.
      if (this.rows <= written + pageRows && !isLast) {
        this.awaitedRows = written + pageRows;
        this.awaitedRuns = shift > FREE_SHIFT ? MAX_PAGE_RUNS : pageRows;
        return -1;
      }
      for (; run < end; run++) IN_PAGE[digits[run]] = 1;
      let distinct = 0;
      for (let digit = 0; digit < this.digitCount; digit++) distinct += IN_PAGE[digit];
      const blocks = Math.ceil(Math.min(this.rows - written, pageRows) / 2 ** shift);
      const isLargeEnough = end - first >= blocks * BLOCK_RUNS && 2 ** shift >= ROWS_PER_DIGIT * distinct;
      if (isLargeEnough || blocks === 1 || shift === MAX_SHIFT) return shift;
    }
  }

  /** Writes the page that starts in the run `firstRun`, and gives the run in which the next starts. */
  private writePage(firstRun: number, shift: number, rows: number): number {
    const { ends, digitCount, rankBytes, ranks } = this;
    EARLIER.fill(0, 0, digitCount);
    HOLDERS.fill(0, 0, digitCount);
    let size = DIGITS_AT + digitCount * (4 + rankBytes);
    draft = withRoom(draft, size).fill(0, 0, DIGITS_AT);
    let first = firstRun;
    const pageEnd = this.written + rows;
    for (let block = 0; this.written < pageEnd; block++) {
      const end = Math.min(pageEnd, this.written + 2 ** shift);
      let count = 0;
      for (let row = this.written; row < end; count++) {
        const next = Math.min(end, ends[first + count]);
        LENGTHS[count] = next - row;
        row = next;
      }
      writeInteger(draft, 4 * block, 4, size);
      size = this.writeBlock(size, block, shift, end - this.written, first, count);
      first += ends[first + count - 1] > end ? count - 1 : count;
      this.written = end;
    }
    for (let digit = 0, at = DIGITS_AT; digit < digitCount; digit++, at += 4 + rankBytes) {
      writeInteger(draft, at, 4, HOLDERS[digit]);
      writeInteger(draft, at + 4, rankBytes, ranks[digit]);
      ranks[digit] += EARLIER[digit];
    }
    this.pages.push({ rows, shift, bytes: draft.slice(0, size) });
    return first;
  }

  /** Writes `count` runs from `first` on at `at`, in the smallest encoding, and gives the end of their block. */
  private writeBlock(at: number, block: number, shift: number, rows: number, first: number, count: number): number {
    const { digits, digitCount } = this;
    for (let run = 0; run < count; run++) IN_BLOCK[digits[first + run]] += LENGTHS[run];
    let codes = 0;
    for (let digit = 0; digit < digitCount; digit++) if (IN_BLOCK[digit] > 0) CODES[digit] = codes++;
    const codeBits = bitLength(codes - 1);
    const countBytes = countBytesOf(shift);
    const body = at + CODES_AT + codes * (1 + countBytes);

    const planeWords = 2 * Math.ceil(rows / 64);
    let size = codeBits > 0 && shift <= FREE_SHIFT ? 4 * planeWords * codeBits : Number.POSITIVE_INFINITY;
    let runBytes = PLANES;
    for (let bytes = 1; bytes <= (shift > MAX_SIMD_SHIFT ? 4 : 2) && bytes * count < size; bytes *= 2) {
      // A run that is too long for its bytes is written as several.
      const lengthBits = Math.min(MAX_SHIFT, 8 * bytes - codeBits);
      let pieces = count;
      for (let run = 0; run < count; run++) pieces += (LENGTHS[run] - 1) >> lengthBits;
      if (bytes * pieces >= size) continue;
      size = bytes * pieces;
      runBytes = bytes;
    }

    draft = withRoom(draft, body + size);
    draft[at + RUN_BYTES_AT] = runBytes;
    draft[at + LAST_CODE_AT] = codes - 1;
    for (let digit = 0; digit < digitCount; digit++) {
      if (IN_BLOCK[digit] === 0) continue;
      draft[at + CODES_AT + CODES[digit]] = digit;
      writeInteger(draft, at + CODES_AT + codes + CODES[digit] * countBytes, countBytes, EARLIER[digit]);
      EARLIER[digit] += IN_BLOCK[digit];
      HOLDERS[digit] |= 1 << block;
      IN_BLOCK[digit] = 0;
    }
    if (runBytes === PLANES) writePlanes(body, planeWords, codeBits, digits, first, count);
    else writeRuns(body, runBytes, codeBits, digits, first, count);
    return body + size;
  }
}
