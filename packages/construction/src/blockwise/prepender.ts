// Grows a BWT in blocks from the end of its text to the start, a batch at a time: sort the batch, rank its suffixes among
// those so far, and merge (Ferragina, Gagie and Manzini 2012). Putting text in front never changes the order of the
// suffixes that are there, so a batch may end anywhere.
import type { Alphabet, BuildControl, EngineOptions, Integers, Symbols } from '@refrain/core';
import {
  checkMemory,
  collectGarbage,
  firstWhere,
  fork,
  hasMemory,
  idleWorkers,
  integerArray,
  report,
  symbolArray,
  withRoom,
} from '@refrain/core/toolkit';
import { BlockBwt, type BwtBuilder } from '@refrain/rlbwt';
import { mergeBatch } from './merge-batch.js';
import { rankBatch } from './rank-batch.js';
import { SORT_BATCH, type SortedBatch } from './sort-batch.js';

/** The distance between the bookmarks that are kept through the merges. */
export const SPACING = 2 ** 14;

/** The peak of a batch, for each of its symbols: its codes, its sorting, its ranks, and what it adds to the blocks. */
const BATCH_BYTES = 18;

/** What a second batch adds to that while a worker sorts it. */
const WORKER_BYTES = 12;

/** A merge reads all blocks, so a shorter batch than this, or than a share of their bytes, would crawl. */
const MIN_BATCH = 2 ** 16;
const MAX_BYTES_PER_SYMBOL = 64;

/** A smaller batch leaves too little garbage to be worth a collection. */
const MIN_COLLECTED_BATCH = 2 ** 20;

/** Gives the text from right to left, in pieces of any length. */
export type PieceSource = () => Symbols;

/** A batch that is being sorted. */
interface Started {
  readonly codes: Symbols;
  /** It is allocated first, so that the sort takes a kernel only if that leaves room for it. */
  readonly ranks: Integers;
  readonly sorted: () => SortedBatch;
}

function ofEmptyText(alphabet: Alphabet, options: EngineOptions = { engine: 'javascript' }): BlockBwt {
  return BlockBwt.builder(alphabet, 1, options)
    .append({ heads: Uint32Array.of(0), lengths: Float64Array.of(1) })
    .finish();
}

export class Prepender {
  bwt: BlockBwt;
  /** The rows of the suffixes whose lengths are `phase`, `phase` + `SPACING`, and so on. */
  bookmarkRows = new Float64Array(1);
  private sentinelRow = 0;
  /** The last batch that was started, in the codes of `alphabet`. */
  private tail: Symbols = new Uint8Array(0);
  private tailGreater: Int32Array = new Int32Array(1);
  private alphabet: Alphabet;
  /** What a batch has left of the source's last piece. */
  private rest: Symbols = new Uint8Array(0);

  constructor(
    alphabet: Alphabet,
    private readonly phase: number,
    /** No batch may be longer than the one before, so this only falls. */
    private batchLength: number,
    private readonly options: BuildControl & EngineOptions,
  ) {
    this.alphabet = alphabet;
    this.bwt = ofEmptyText(alphabet, options);
  }

  /** The length of the next batch, which is what the memory allows. It stays a multiple of `unit`. */
  private nextLength(unit: number): number {
    const held = this.bwt.byteLength;
    // Shorter batches mean more merges, so room is left for a worker only while sorting outweighs those.
    const shared = idleWorkers(0) > 0 && this.batchLength > held ? WORKER_BYTES : 0;
    const perSymbol = BATCH_BYTES + shared + 4 * (this.tail.BYTES_PER_ELEMENT - 1);
    const floor = Math.max(unit, Math.min(this.batchLength, Math.max(MIN_BATCH, held / MAX_BYTES_PER_SYMBOL)));
    while (this.batchLength * 0.8 >= floor && !hasMemory(held + perSymbol * this.batchLength)) this.batchLength *= 0.8;
    this.batchLength = unit * Math.max(1, Math.floor(this.batchLength / unit));
    return this.batchLength;
  }

  /**
   * Puts `length` symbols from `source` in front of the text. `alphabet` has them, and all earlier ones.
   * @param unit if more text is to come: the batches are multiples of it, and what would make a shorter batch is left
   */
  prepend(source: PieceSource, length: number, alphabet: Alphabet, unit?: number): void {
    if (alphabet.size !== this.alphabet.size) this.tail = alphabet.encode(this.alphabet.decode(this.tail));
    this.alphabet = alphabet;
    let left = length;
    const rows = this.bwt.length + length;
    const start = (): Started | undefined => {
      if (left === 0) return undefined;
      const longest = this.nextLength(unit ?? 1);
      if (unit && left < longest) return undefined;
      const codes = this.readBatch(source, Math.min(left, longest));
      const { tail, tailGreater } = this;
      const ranks = integerArray(codes.length + 1, rows - left);
      left -= codes.length;
      this.tail = codes;
      const batch = { codes, alphabetSize: alphabet.size, tail, tailGreater };
      return { codes, ranks, sorted: fork(SORT_BATCH, batch, this.options) };
    };
    // With a worker, the next batch is sorted while this one is merged.
    let ahead: Started | undefined;
    const step = () => {
      report(this.options, 'merging batches', length - (rows - this.bwt.length), length);
      const started = ahead ?? start();
      if (!started) return undefined;
      const { order, greater } = started.sorted();
      this.tailGreater = greater;
      ahead = idleWorkers(this.bwt.byteLength + BATCH_BYTES * this.batchLength) > 0 ? start() : undefined;
      return this.merge(started.codes, order, started.ranks);
    };
    for (let builder = step(); builder; builder = step()) {
      // Neither the batch nor the old blocks are needed while the new blocks are joined.
      this.bwt = ofEmptyText(alphabet);
      if (this.tail.length >= MIN_COLLECTED_BATCH) collectGarbage();
      this.bwt = builder.finish();
    }
  }

  private readBatch(source: PieceSource, length: number): Symbols {
    checkMemory(this.bwt.byteLength + (BATCH_BYTES * length) / 2);
    const { alphabet } = this;
    const codes = symbolArray(length, alphabet.encode([]).BYTES_PER_ELEMENT);
    for (let end = length; end > 0; ) {
      if (this.rest.length === 0) this.rest = source();
      const kept = Math.max(0, this.rest.length - end);
      end -= this.rest.length - kept;
      codes.set(alphabet.encode(this.rest.subarray(kept)), end);
      this.rest = this.rest.subarray(0, kept);
    }
    return codes;
  }

  /** Ranks a sorted batch, and gives a builder that has its rows among those so far. */
  private merge(codes: Symbols, order: Uint32Array, ranks: Integers): BwtBuilder<BlockBwt> {
    const { bwt, alphabet, options } = this;
    const symbolOf = new Uint32Array(alphabet.size).map((_, code) => alphabet.symbolOf(code));
    rankBatch(bwt, { codes, symbolOf }, this.sentinelRow, ranks, options);
    this.moveBookmarks(order, ranks);
    this.addBookmarks(order, ranks);
    return mergeBatch(bwt, { codes, alphabet, order, ranks }, options);
  }

  /** Notes the rows of the batch's own bookmarks, and that of its first suffix. */
  private addBookmarks(order: Uint32Array, ranks: Integers): void {
    const length = order.length - 1;
    // The suffix at the offset i has the length `top` − i + `phase`.
    const top = this.bwt.length - 1 + length - this.phase;
    const marked = (top + SPACING) % SPACING;
    for (let at = 0, inserted = 0; at <= length; at++) {
      const offset = order[at];
      if (offset === length) continue;
      if (offset === 0) this.sentinelRow = ranks[offset] + inserted;
      if (offset % SPACING === marked) this.bookmarkRows[(top - offset) / SPACING] = ranks[offset] + inserted;
      inserted++;
    }
  }

  /** Moves each bookmark down by the suffixes of the batch that come before it, and makes room for the batch's own. */
  private moveBookmarks(order: Uint32Array, ranks: Integers): void {
    const countFor = (textLength: number) => Math.floor((textLength - this.phase) / SPACING) + 1;
    const rows = withRoom(this.bookmarkRows, countFor(this.bwt.length + order.length - 2));
    for (let i = 0; i < countFor(this.bwt.length - 1); i++) {
      const row = rows[i];
      // One entry of `order` stands for the text so far, and is no new row.
      rows[i] += firstWhere(0, order.length, (at) => ranks[order[at]] > row) - Number(this.sentinelRow <= row);
    }
    this.bookmarkRows = rows;
  }
}
