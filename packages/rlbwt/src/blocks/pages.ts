// The layout of a BWT in blocks, and its steps in TypeScript. assembly/blocks.ts has them in WebAssembly.
//
// The rows are cut into pages, and a page into up to 32 blocks of 2^shift rows. Each page has the shift that suits its
// runs, and holds all that a step needs.
//
//   page    ┌─────────────────────────┬──────────────────────────────┬───────┬───────┬───
//           │ where each block starts │ for each digit: holders rank │ block │ block │ …
//           └─────────────────────────┴──────────────────────────────┴───────┴───────┴───
//           holders   a bit for each block that has the digit
//           rank      how often the digit occurs before the page
//
//   block   ┌──────────┬──────────┬────────┬────────┬──────┐
//           │ runBytes │ lastCode │ digits │ counts │ body │
//           └──────────┴──────────┴────────┴────────┴──────┘
//           digits    those that the block has, in order; the place of one in this list is its code
//           counts    how often each of them occurs in the page's earlier blocks
//           body      runs of 1, 2 or 4 bytes: the code in the low bits, and the length less 1 above it;
//                     or bit planes: for every 64 rows, a 64-bit word for each bit of the codes
//
// A digit is a byte of a head. With up to 256 heads it is the head itself, and the pages hold one sequence. More heads
// make a wavelet tree of arity 256: the root has their highest digits, and each child the next digits of the rows that
// lead to it. The nodes follow each other level by level. Each starts a page, and ends with a spare row, so that a rank
// at its end finds a block.
import type { Range, RecordReader } from '@refrain/core';
import { bitLength, firstWhere, lowerBound, lowestBit, popcount } from '@refrain/core/toolkit';
import { CODES_AT, DIGITS_AT, LAST_CODE_AT, PAGE_SHIFT, PLANES, RUN_BYTES_AT } from '../../assembly/block-layout.js';
import { inconsistent } from '../coded-runs.js';

/** A block has from 2^8 to 2^26 rows, so those of a page fit 31 bits. */
export const MIN_SHIFT = 8;
export const MAX_SHIFT = 26;

/** Blocks grow past 2^12 rows only as runs, and while their page has at most so many. That bounds the scan of any block. */
export const FREE_SHIFT = 12;
export const MAX_PAGE_RUNS = 2 ** 14;

/** What is stored. */
export type PageTables = {
  /** For each head, the first row whose suffix starts with it; then the number of rows. */
  readonly firstRows: Float64Array;
  /** The first row of each page, counted through all nodes; then the end of the last. */
  readonly starts: Float64Array;
  readonly addresses: Uint32Array;
  readonly shifts: Uint8Array;
  readonly bytes: Uint8Array;
};

/** How far a head is shifted for its highest digit. */
export const topShiftOf = (lastHead: number): number => (bitLength(lastHead | 1) - 1) & ~7;

/** How many digits the node has whose heads start with `prefix`. Its digits are those at `shift`. */
export const digitsOf = (lastHead: number, prefix: number, shift: number): number =>
  Math.min(256, (lastHead >>> shift) + 1 - 256 * prefix);

/** The size of a page's ranks in a BWT of so many rows, and that of a block's counts. */
export const rankBytesOf = (rows: number): number => (bitLength(rows) + 7) >> 3;
export const countBytesOf = (shift: number): number => (shift + PAGE_SHIFT + 7) >> 3;

/** The runs that `BlockPages#decode` has found last. A block's runs take at most 4 bytes each, so they fit as runs of 1. */
export const DECODED = {
  digits: /* @__PURE__ */ new Uint8Array(4 * MAX_PAGE_RUNS + 16),
  lengths: /* @__PURE__ */ new Int32Array(4 * MAX_PAGE_RUNS + 16),
};

const PLANE_WORDS = /* @__PURE__ */ new Int32Array(8);

/** Queries on the pages, with no checks of their arguments. Rows are counted through all nodes. */
export class BlockPages {
  readonly lastHead: number;
  readonly length: number;
  readonly topShift: number;
  readonly rankBytes: number;
  /** The rows at which the block that `seek` has found starts and ends. */
  blockStart = 0;
  blockEnd = 0;
  private readonly view: DataView;
  private page = 0;
  private shift = 0;
  private index = 0;
  /** The addresses of the open block and of its body. */
  private block = 0;
  private body = 0;

  constructor(readonly tables: PageTables) {
    const { firstRows, bytes } = tables;
    this.lastHead = firstRows.length - 2;
    this.length = firstRows[this.lastHead + 1];
    this.topShift = topShiftOf(this.lastHead);
    this.rankBytes = rankBytesOf(this.length);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Reads the tables of an alphabet of `size` symbols. It checks where the pages lie, but not what they hold. */
  static tablesOf(record: RecordReader, size: number): PageTables {
    const firstRows = record.array('firstRows', Float64Array, size + 2);
    const shifts = record.array('shifts', Uint8Array);
    const starts = record.array('starts', Float64Array, shifts.length + 1);
    const ascends = (rows: Float64Array) =>
      rows[0] === 0 && rows.every((row, i) => Number.isSafeInteger(row) && !(row < rows[i - 1]));
    record.check(ascends(firstRows) && firstRows[1] === 1, 'firstRows');
    const holdsItsRows = (shift: number, page: number) =>
      shift >= MIN_SHIFT && shift <= MAX_SHIFT && starts[page + 1] - starts[page] <= 2 ** (shift + PAGE_SHIFT);
    record.check(ascends(starts) && shifts.every(holdsItsRows) && starts[shifts.length] > firstRows[size + 1], 'pages');
    const addresses = record.array('addresses', Uint32Array, shifts.length);
    return { firstRows, starts, addresses, shifts, bytes: record.array('bytes', Uint8Array) };
  }

  /**
   * Where the rows go whose heads start with `prefix`, its last digit being the one at `shift`: to the start of a child
   * or, after a head's last digit, to that head's first row.
   */
  childStart(prefix: number, shift: number): number {
    let start = this.tables.firstRows[prefix * 2 ** shift];
    if (shift === 0) return start;
    for (let above = this.topShift; above >= shift; above -= 8) {
      start += this.length + ((this.lastHead >>> above) >>> 8) + 1;
    }
    return start + prefix;
  }

  /** The rows of the node that has the digit of `head` at `shift`. Its spare row is `end`. */
  nodeOf(head: number, shift: number): Range {
    if (shift === this.topShift) return { start: 0, end: this.length };
    const { firstRows } = this.tables;
    const [prefix, heads] = [(head >>> shift) >>> 8, 2 ** (shift + 8)];
    const start = this.childStart(prefix, shift + 8);
    return { start, end: start + (firstRows[(prefix + 1) * heads] ?? this.length) - firstRows[prefix * heads] };
  }

  /** Finds the block of `row`. */
  seek(row: number): void {
    if (!(row >= this.blockStart && row < this.blockEnd)) this.find(row);
    this.open(this.index);
  }

  private find(row: number): void {
    const { starts, addresses, shifts } = this.tables;
    const number = lowerBound(starts, row + 1) - 1;
    this.page = addresses[number];
    this.shift = shifts[number];
    this.index = (row - starts[number]) >>> this.shift;
    this.blockStart = starts[number] + (this.index << this.shift);
    this.blockEnd = Math.min(this.blockStart + (1 << this.shift), starts[number + 1]);
  }

  private open(index: number): void {
    this.block = this.page + (this.wordAt(this.page + 4 * index) >>> 0);
    this.body = this.block + CODES_AT + this.codes * (1 + countBytesOf(this.shift));
  }

  private get codes(): number {
    return this.byteAt(this.block + LAST_CODE_AT) + 1;
  }

  /** The digits of the block that `seek` has found. */
  get digits(): Uint8Array {
    return this.tables.bytes.subarray(this.block + CODES_AT, this.block + CODES_AT + this.codes);
  }

  /** Opening does not check what the pages hold, so a forged address can lead outside them. */
  private byteAt(at: number): number {
    if (!(at < this.tables.bytes.length)) throw inconsistent('blocks');
    return this.view.getUint8(at);
  }

  private wordAt(at: number): number {
    if (!(at + 4 <= this.tables.bytes.length)) throw inconsistent('blocks');
    return this.view.getInt32(at, true);
  }

  private integerAt(at: number, size: number): number {
    let value = 0;
    for (let i = size - 1; i >= 0; i--) value = 256 * value + this.byteAt(at + i);
    return value;
  }

  private entryOf(page: number, digit: number): number {
    return page + DIGITS_AT + digit * (4 + this.rankBytes);
  }

  /** How often the digit with `code` occurs in its node before the block that `seek` has found. */
  rankBefore(code: number): number {
    const { block } = this;
    const countBytes = countBytesOf(this.shift);
    const beforePage = this.integerAt(
      this.entryOf(this.page, this.byteAt(block + CODES_AT + code)) + 4,
      this.rankBytes,
    );
    return beforePage + this.integerAt(block + CODES_AT + this.codes + code * countBytes, countBytes);
  }

  /** Puts the rows [start, end) of the block that `seek` has found into `DECODED`, and gives the number of their runs. */
  decode(start: number, end: number): number {
    const { body } = this;
    const { bytes } = this.tables;
    const { digits, lengths } = DECODED;
    const from = (start - this.blockStart) | 0;
    const to = (end - this.blockStart) | 0;
    const codes = this.block + CODES_AT;
    const runBytes = bytes[this.block + RUN_BYTES_AT];
    const codeBits = bitLength(this.codes - 1);
    let count = 0;
    if (runBytes === PLANES) {
      // Runs are cut at every 32nd row, so that those of a word follow from where its planes change.
      for (let row = from; row < to && count < digits.length; ) {
        const at = body + 8 * codeBits * (row >>> 6) + ((row >>> 3) & 4);
        let changes = 0;
        for (let plane = 0; plane < codeBits; plane++) {
          PLANE_WORDS[plane] = this.wordAt(at + 8 * plane);
          changes |= PLANE_WORDS[plane] ^ (PLANE_WORDS[plane] >>> 1);
        }
        const wordEnd = Math.min(to, (row | 31) + 1);
        for (changes |= 1 << (wordEnd - 1); row < wordEnd; row += lengths[count++]) {
          let code = 0;
          for (let plane = 0; plane < codeBits; plane++) code |= ((PLANE_WORDS[plane] >>> row) & 1) << plane;
          digits[count] = bytes[codes + code];
          lengths[count] = lowestBit(changes >>> row) + 1;
        }
      }
    } else {
      const mask = -1 >>> (32 - 8 * runBytes);
      for (let at = body, row = 0; row < to && count < digits.length; at += runBytes) {
        const run = this.wordAt(at) & mask;
        const next = row + (run >>> codeBits) + 1;
        digits[count] = bytes[codes + (run & ~(-1 << codeBits))];
        lengths[count] = Math.min(next, to) - Math.max(row, from);
        if (lengths[count] > 0) count++;
        row = next;
      }
    }
    if (count >= digits.length) throw inconsistent('blocks');
    return count;
  }

  /** How many of the open block's first `rows` rows have `code`. */
  private count(code: number, rows: number): number {
    const runBytes = this.byteAt(this.block + RUN_BYTES_AT);
    const codeBits = bitLength(this.codes - 1);
    let count = 0;
    if (runBytes === PLANES) {
      if (this.shift > FREE_SHIFT) throw inconsistent('blocks');
      for (let row = 0; row < rows; row += 32) {
        const at = this.body + 8 * codeBits * (row >>> 6) + ((row >>> 3) & 4);
        let own = -1 >>> Math.max(0, row + 32 - rows);
        for (let plane = 0; plane < codeBits; plane++) own &= this.wordAt(at + 8 * plane) ^ (((code >> plane) & 1) - 1);
        count += popcount(own);
      }
      return count;
    }
    const mask = -1 >>> (32 - 8 * runBytes);
    for (let at = this.body, left = rows; left > 0; at += runBytes) {
      const run = this.wordAt(at) & mask;
      const length = Math.min(left, (run >>> codeBits) + 1);
      count += length & ((((run & ~(-1 << codeBits)) ^ code) - 1) >> 31);
      left -= length;
    }
    return count;
  }

  /** How often `digit` occurs in its node before `row`. */
  rank(digit: number, row: number): number {
    this.seek(row);
    const entry = this.entryOf(this.page, digit);
    const back = Math.clz32(this.wordAt(entry) << (31 - this.index));
    if (back === 32) return this.integerAt(entry + 4, this.rankBytes);
    // If the block lacks the digit, its rank is that at the end of the last block that has it.
    if (back > 0) this.open(this.index - back);
    let code = 0;
    while (code < 255 && this.byteAt(this.block + CODES_AT + code) !== digit) code++;
    return this.rankBefore(code) + this.count(code, back > 0 ? 1 << this.shift : row - this.blockStart);
  }

  /** The page that holds the occurrence of `digit` with `k` before it, in the node of the rows from `first` to `last`. */
  pageOfOccurrence(digit: number, k: number, first: number, last: number): number {
    const { starts, addresses } = this.tables;
    const isPast = (page: number) => this.integerAt(this.entryOf(addresses[page], digit) + 4, this.rankBytes) > k;
    return firstWhere(lowerBound(starts, first) + 1, lowerBound(starts, last + 1), isPast) - 1;
  }
}
