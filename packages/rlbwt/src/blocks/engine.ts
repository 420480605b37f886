// Puts batches of queries to the kernels of a BWT in blocks. assembly/block-layout.ts draws their scratch area.
import type { Engine, EngineOptions, EngineReport } from '@refrain/core';
import { bitLength } from '@refrain/core/toolkit';
import { KernelModule, kernelFault } from '@refrain/core/wasm';
import {
  BORDERS_AT,
  ENDS_AT,
  MAX_QUERIES,
  PATTERN_HEADS,
  PATTERNS_AT,
  QUERY_HEADS_AT,
  SPARE_AT,
  STARTS_AT,
  UNKNOWN_BORDERS,
} from '../../assembly/block-layout.js';
import { inconsistent } from '../coded-runs.js';
import { KERNELS } from '../kernels.wasm.js';
import { BlockPages, DECODED, digitsOf, type PageTables } from './pages.js';

/** `table` is the address of the table's header, which only WebAssembly needs. */
interface Kernels {
  /** `BlockPages#rank`. */
  rank(table: number, digit: number, row: number): number;
  /**
   * Prepends its heads to each of the first `count` ranges, and gives how many it has taken. Unless `keepsEmpty`, a
   * search stops before its range would be empty.
   */
  extendAll(table: number, count: number, keepsEmpty: number): void;
  /** Takes a step of LF from each of the first `count` starts, and gives the heads and perhaps the borders there. */
  lfAll(table: number, count: number, withBorders: number): void;
}

const MODULE = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);

/** The scratch area of all BWTs whose engine is JavaScript. */
const SCRATCH = /* @__PURE__ */ new ArrayBuffer(SPARE_AT);

/** The words of `Blocks` and of a `Page` in assembly/blocks.ts. */
const HEADER_WORDS = 8;
const PAGE_WORDS = 4;

/** A lone search prefetches where the blocks outgrow the cache, and a page has its few symbols spread evenly, as in DNA. */
const MIN_GUESSED_BYTES = 2 ** 21;
const MAX_GUESSED_HEAD = 20;

/** With so many entries of the directory for each page, few of them hold the border of two pages. */
const ENTRIES_PER_PAGE = 4;

/** Adds the first `count` runs in `DECODED` to the `counts` of their digits. */
function addRuns(counts: number[], count: number): void {
  for (let run = 0; run < count; run++) counts[DECODED.digits[run]] += DECODED.lengths[run];
}

/** The fallback. It leaves the borders of runs to its caller. */
function javaScriptKernels({ pages, starts, ends, heads, borders, patterns }: BlockEngine): Kernels {
  return {
    rank: (_, digit, row) => pages.rank(digit, row),
    extendAll(_, count, keepsEmpty) {
      for (let i = 0; i < count; i++) {
        let taken = 0;
        for (; taken < heads[i]; taken++) {
          let start = starts[i];
          let end = ends[i];
          for (let shift = pages.topShift; shift >= 0; shift -= 8) {
            const prefix = patterns[taken * MAX_QUERIES + i] >>> shift;
            const child = pages.childStart(prefix, shift);
            const isEmpty = start === end;
            start = child + pages.rank(prefix & 255, start);
            end = isEmpty ? start : child + pages.rank(prefix & 255, end);
          }
          if (!(start < end || keepsEmpty)) break;
          starts[i] = start;
          ends[i] = end;
        }
        heads[i] = taken;
      }
    },
    lfAll(_, count) {
      for (let i = 0; i < count; i++) {
        heads[i] = 0;
        for (let shift = pages.topShift; shift >= 0; shift -= 8) {
          pages.seek(starts[i]);
          pages.decode(starts[i], starts[i] + 1);
          heads[i] = 256 * heads[i] + DECODED.digits[0];
          starts[i] = pages.childStart(heads[i], shift) + pages.rank(DECODED.digits[0], starts[i]);
        }
        borders[i] = UNKNOWN_BORDERS;
      }
    },
  };
}

/** The steps of one BWT in blocks. Which kernels take them is settled here, once. */
export class BlockEngine implements EngineReport {
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  readonly pages: BlockPages;
  /** What the WebAssembly kernels find a row's page by. */
  readonly directory: Int32Array;
  /** The queries of a batch, and then their answers. Other structures share this memory, so it keeps nothing. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly heads: Uint32Array;
  readonly borders: Uint8Array;
  readonly patterns: Uint32Array;
  private readonly kernels: Kernels;
  private readonly table: number = 0;

  constructor(stored: PageTables, options: EngineOptions) {
    const { firstRows, starts, addresses, shifts, bytes } = stored;
    const pageCount = shifts.length;
    const directoryShift = bitLength(Math.floor(starts[pageCount] / pageCount / ENTRIES_PER_PAGE));
    const entries = Math.floor(starts[pageCount] / 2 ** directoryShift) + 2;
    const words = HEADER_WORDS + PAGE_WORDS * (pageCount + 1) + entries;
    const placement = MODULE.place([bytes, firstRows], [words], options);
    const isPlaced = typeof placement !== 'string';
    const { buffer, scratch } = isPlaced ? placement : { buffer: SCRATCH, scratch: 0 };
    this.engine = isPlaced ? 'webassembly' : 'javascript';
    this.engineReason = isPlaced ? undefined : placement;
    this.starts = new Float64Array(buffer, scratch + STARTS_AT, MAX_QUERIES);
    this.ends = new Float64Array(buffer, scratch + ENDS_AT, MAX_QUERIES);
    this.heads = new Uint32Array(buffer, scratch + QUERY_HEADS_AT, MAX_QUERIES);
    this.borders = new Uint8Array(buffer, scratch + BORDERS_AT, MAX_QUERIES);
    this.patterns = new Uint32Array(buffer, scratch + PATTERNS_AT, MAX_QUERIES * PATTERN_HEADS);
    if (!isPlaced) {
      // It stays empty, and is there so that a report of space is the same in both engines.
      this.directory = new Int32Array(words);
      this.pages = new BlockPages(stored);
      this.kernels = javaScriptKernels(this);
      return;
    }
    const kept = { ...stored, bytes: placement.keep(bytes), firstRows: placement.keep(firstRows) };
    this.pages = new BlockPages(kept);
    this.kernels = placement.kernels;
    this.directory = placement.allocate(words);
    this.table = this.directory.byteOffset | 0;
    // The header, the list of pages, and the directory proper.
    const list = this.table + 4 * HEADER_WORDS;
    const { lastHead, topShift, rankBytes } = this.pages;
    const looksAhead = topShift === 0 && lastHead <= MAX_GUESSED_HEAD && bytes.length >= MIN_GUESSED_BYTES;
    const header = [scratch, this.table + 4 * (words - entries), directoryShift, kept.firstRows.byteOffset];
    this.directory.set([...header, lastHead, topShift, rankBytes, Number(looksAhead)]);
    for (let page = 0, entry = 0; page <= pageCount; page++) {
      const fields = [starts[page], starts[page] / 2 ** 32, kept.bytes.byteOffset + addresses[page], shifts[page]];
      this.directory.set(fields, HEADER_WORDS + PAGE_WORDS * page);
      for (; entry < entries && (page === pageCount || entry * 2 ** directoryShift < starts[page + 1]); entry++) {
        this.directory[words - entries + entry] = list + 4 * PAGE_WORDS * Math.min(page, pageCount - 1);
      }
    }
  }

  rank(digit: number, row: number): number {
    try {
      return this.kernels.rank(this.table, digit, row);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /**
   * Visits the heads in the rows [start, end) of a node, in their order, with their counts. Those heads start with
   * `prefix`, and the node has their digits at `shift`.
   */
  tally(start: number, end: number, prefix: number, shift: number, visit: (head: number, count: number) => void): void {
    const { pages } = this;
    const digits = digitsOf(pages.lastHead, prefix, shift);
    const counts: number[] = new Array(digits).fill(0);
    pages.seek(start);
    if (end <= pages.blockEnd) addRuns(counts, pages.decode(start, end));
    else {
      const [before, through] = [this.ranksAt(start, digits), this.ranksAt(end, digits)];
      for (let digit = 0; digit < digits; digit++) counts[digit] = through[digit] - before[digit];
    }
    for (let digit = 0; digit < digits; digit++) {
      if (!(counts[digit] > 0)) continue;
      const head = 256 * prefix + digit;
      if (shift === 0) visit(head, counts[digit]);
      else {
        const first = pages.childStart(head, shift) + this.rank(digit, start);
        this.tally(first, first + counts[digit], head, shift - 8, visit);
      }
    }
  }

  /** The ranks of all of a node's `digits` at `row`. One scan gives those that its block has. */
  private ranksAt(row: number, digits: number): number[] {
    const { pages } = this;
    const ranks: number[] = new Array(digits).fill(-1);
    pages.seek(row);
    for (const [code, digit] of pages.digits.entries()) ranks[digit] = pages.rankBefore(code);
    addRuns(ranks, pages.decode(pages.blockStart, row));
    return ranks.map((rank, digit) => (rank < 0 ? this.rank(digit, row) : rank));
  }

  extendAll(count: number, keepsEmpty = false): void {
    try {
      this.kernels.extendAll(this.table, count, keepsEmpty ? 1 : 0);
    } catch (error) {
      throw kernelFault(error);
    }
    const { starts, ends } = this;
    for (let i = 0; i < count; i++)
      if (!(starts[i] <= ends[i] && ends[i] <= this.pages.length)) throw inconsistent('rows');
  }

  lfAll(count: number, withBorders = false): void {
    try {
      this.kernels.lfAll(this.table, count, withBorders ? 1 : 0);
    } catch (error) {
      throw kernelFault(error);
    }
    for (let i = 0; i < count; i++) if (!(this.starts[i] < this.pages.length)) throw inconsistent('rows');
  }
}
