// Puts queries to the kernels of a move table, in batches that fit their scratch area. assembly/layout.ts draws it.
import type { Bits, Engine, EngineOptions, EngineReport, Integers, RowToehold, Symbols, Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/toolkit';
import { KernelModule, kernelFault, type Placement, SCRATCH_BYTES } from '@refrain/core/wasm';
import {
  ABSENT,
  AS_BYTES,
  BYTES_AT,
  END,
  FIRST,
  FIRST_INTERVAL,
  FROM_EMPTY,
  HEADS_AT,
  INTERVAL_TRAILS,
  INTERVALS_AT,
  KMER_WORDS,
  LAST,
  LAST_INTERVAL,
  LENGTHS_AT,
  LOWS,
  LOWS_AND_INTERVALS,
  LOWS_AT,
  MAX_SEARCHES,
  MAX_WALKS,
  SEARCH_WORDS,
  SLOTS,
  START,
  SYMBOLS,
  TOEHOLD,
  TOEHOLD_SLOT,
  TRAIL_STEPS,
  TRAILS_AT,
  WHOLE,
} from '../../assembly/layout.js';
import { KERNELS } from '../kernels.wasm.js';
import { type BwtTables, JavaScriptKernels, type Kernels } from './kernels.js';
import { MAX_INTERVAL_LENGTH, type PackedIntervals, type Place } from './packed-intervals.js';

const MODULE = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);

/** At least as many words as `Table` of assembly/walk.ts has. */
const HEADER_WORDS = 32;

/** A single search is given so many symbols at a time, so that little is copied for one that fails early. */
const CHUNK_SYMBOLS = 256;

/** A call of `set` takes as long as a loop over so many elements. */
const MAX_LOOPED = 16;

/** In a table of fewer intervals, a search does not wait as long as prefetching takes. */
const MIN_PREFETCHED_INTERVALS = 2 ** 21;

/** Prefetching works only if a k-mer spans so few intervals, as in DNA, that a few more steps narrow its range. */
const MAX_KMER_INTERVALS = 512;

/** The scratch area of all tables whose engine is JavaScript. */
const SCRATCH = /* @__PURE__ */ new ArrayBuffer(SCRATCH_BYTES);
const SCRATCH_WORDS = /* @__PURE__ */ new Int32Array(SCRATCH);
const SCRATCH_AS_BYTES = /* @__PURE__ */ new Uint8Array(SCRATCH);

/** A range of rows with its toehold, which lies `steps` before the first row of `toeholdInterval`. */
export interface Search {
  firstInterval: number;
  first: number;
  lastInterval: number;
  last: number;
  toeholdInterval: number;
  steps: number;
}

/** A place that goes on through the table, and writes what it passes to `positions`, from the index `at` up to `end`. */
export interface Walk extends Place {
  readonly positions: Integers;
  at: number;
  readonly end: number;
}

/** Moves the tables into `placement`, and lists the fields of `Table` in assembly/walk.ts. */
function headerOf(placement: Placement<Kernels>, intervals: PackedIntervals, bwt?: BwtTables, kmerCells?: Int32Array) {
  intervals.cells = placement.keep(intervals.cells);
  intervals.offsets &&= placement.keep(intervals.offsets);
  const { cells, offsets, offsetBits, labelBits, count } = intervals;
  const header = [placement.scratch, cells.byteOffset, offsets?.byteOffset ?? 0];
  header.push(offsetBits, (1 << offsetBits) - 1, 32 - labelBits, 1 << labelBits, count);
  if (!bwt || !kmerCells) return header;
  const { heads, symbolOfHead, headOfSymbol, kmers } = bwt;
  const prefetches = count >= MIN_PREFETCHED_INTERVALS && count * kmers.breadth <= MAX_KMER_INTERVALS;
  header.push(...heads.moveTo(placement), placement.keep(symbolOfHead).byteOffset);
  header.push(placement.keep(headOfSymbol).byteOffset, headOfSymbol.length, kmerCells.byteOffset);
  header.push(placement.keep(kmers.digitOfHead).byteOffset, kmers.digitOfHead.length, kmers.k, kmers.radix);
  return [...header, Number(prefetches)];
}

/** Walks and searches on one move table. Which kernels run them is settled here, once. */
export class MoveEngine implements EngineReport {
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  /** The matches of common k-mers. The kernels fill an entry when they first need it. */
  readonly kmerCells: Int32Array;
  private readonly kernels: Kernels;
  /** The address of the table's header. */
  private readonly table: number = 0;
  /** What the trails of `fill` must hold to tell positions. */
  private readonly trailKind: number;
  /** Where the scratch area is, and two views of it. */
  private readonly buffer: ArrayBufferLike = SCRATCH;
  private readonly scratch: number = 0;
  private readonly words: Int32Array = SCRATCH_WORDS;
  private readonly bytes: Uint8Array = SCRATCH_AS_BYTES;

  /** @param bwt what searching and reading symbols need */
  constructor(
    private readonly intervals: PackedIntervals,
    options: EngineOptions,
    private readonly bwt?: BwtTables,
  ) {
    const { cells, offsets } = intervals;
    const ofBwt = bwt ? [...bwt.heads.tables, bwt.symbolOfHead, bwt.headOfSymbol, bwt.kmers.digitOfHead] : [];
    const kmerWords = KMER_WORDS * (bwt?.kmers.count ?? 0);
    const placement = MODULE.place(
      [cells, ...(offsets ? [offsets] : []), ...ofBwt],
      [kmerWords, HEADER_WORDS],
      options,
    );
    this.trailKind = intervals.length < 2 ** 32 && intervals.labelBits === 0 ? LOWS : LOWS_AND_INTERVALS;
    if (typeof placement === 'string') {
      this.engine = 'javascript';
      this.engineReason = placement;
      this.kmerCells = new Int32Array(kmerWords);
      this.kernels = new JavaScriptKernels(this.words, this.bytes, intervals, bwt as BwtTables, this.kmerCells);
    } else {
      this.engine = 'webassembly';
      this.engineReason = undefined;
      this.kmerCells = placement.allocate(kmerWords);
      this.buffer = placement.buffer;
      this.scratch = placement.scratch;
      this.words = new Int32Array(placement.buffer, placement.scratch, SCRATCH_BYTES / 4);
      this.bytes = new Uint8Array(placement.buffer, placement.scratch, SCRATCH_BYTES);
      this.kernels = placement.kernels;
      const header = placement.allocate(HEADER_WORDS);
      header.set(headerOf(placement, intervals, bwt, this.kmerCells));
      this.table = header.byteOffset | 0;
    }
  }

  /**
   * Takes each of `walks` to its end.
   * @param atImages whether each starts at the image of its interval's start, plus its `low`
   */
  fill(walks: readonly Walk[], atImages: boolean): void {
    const { words, kernels, table, trailKind } = this;
    const batchSize = trailKind === LOWS ? MAX_WALKS : MAX_WALKS / 2;
    if (walks.length > batchSize) {
      for (let i = 0; i < walks.length; i += batchSize) this.fill(walks.slice(i, i + batchSize), atImages);
      return;
    }
    try {
      for (let i = 0; i < walks.length; i++)
        this.setWalk(i, walks[i], Math.min(TRAIL_STEPS, walks[i].end - walks[i].at));
      if (atImages && !kernels.startAtImages(table, walks.length))
        throw new RangeError('a walk starts outside the table');
      for (let left = 1; left > 0; ) {
        kernels.walk(table, walks.length, trailKind);
        left = 0;
        for (let i = 0; i < walks.length; i++) left += this.takeTrail(i, walks[i], words[LENGTHS_AT + i]);
      }
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /** Copies out the `steps` that `walk` has taken, and sets and gives the number of its next ones. */
  private takeTrail(i: number, walk: Walk, steps: number): number {
    const trail = TRAILS_AT + i * TRAIL_STEPS;
    if (this.trailKind === LOWS && steps > MAX_LOOPED) walk.positions.set(this.viewOf(trail, steps), walk.at);
    else this.copyPositions(trail, walk, steps);
    this.getWalk(i, walk);
    walk.at += steps;
    this.words[LENGTHS_AT + i] = Math.min(TRAIL_STEPS, walk.end - walk.at);
    return walk.end - walk.at;
  }

  private copyPositions(trail: number, { positions, at }: Walk, steps: number): void {
    const { words, intervals } = this;
    for (let step = 0; step < steps; step++) {
      // Without high bits, as with `LOWS`, a position does not depend on the interval.
      positions[at + step] = intervals.position(words[trail + step + INTERVAL_TRAILS], words[trail + step]);
    }
  }

  private viewOf(word: number, length: number): Uint32Array {
    return new Uint32Array(this.buffer, this.scratch + 4 * word, length);
  }

  /**
   * Takes `length` steps of LF from each of `places`. `text`, if given, gets the symbols that they pass, one block after
   * another. Gives the first of them that would pass the start of the text, or −1.
   */
  extract(places: readonly Place[], length: number, text?: Symbols): number {
    for (let first = 0; first < places.length; first += MAX_WALKS) {
      const count = Math.min(MAX_WALKS, places.length - first);
      for (let end = length; end > 0; end -= TRAIL_STEPS) {
        const steps = Math.min(TRAIL_STEPS, end);
        for (let i = 0; i < count; i++) this.setWalk(i, places[first + i], steps);
        const stopped = this.walkForSymbols(count);
        if (stopped >= 0) return first + stopped;
        for (let i = 0; i < count; i++) {
          this.getWalk(i, places[first + i]);
          text?.set(this.viewOf(TRAILS_AT + (i + 1) * TRAIL_STEPS - steps, steps), (first + i) * length + end - steps);
        }
      }
    }
    return -1;
  }

  /**
   * `FoundRows#toeholdsEvery`, from the row `start`, which lies in `interval`.
   *
   * Rows of one run stay neighbours under LF, and their cells all fall by 1. So the rows around each one are followed until
   * a run starts among them, and its sample gives the cell of the row that landed there.
   */
  toeholds(runStarts: Bits, interval: number, start: number, spacing: number, count: number, distance: number) {
    const { words, intervals } = this;
    const walks = Math.min(count, MAX_WALKS);
    // Low positions can tell no greater distance.
    const near = Math.min(distance, MAX_INTERVAL_LENGTH >> intervals.labelBits);
    try {
      this.kernels.findRunStarts(this.table, interval, start | 0, spacing, walks, near);
    } catch (error) {
      throw kernelFault(error);
    }
    const found: RowToehold[] = [];
    for (let i = 0; i < walks; i++) {
      if (words[LENGTHS_AT + i] < 0 || words[INTERVALS_AT + i] === intervals.count) continue;
      const row = start + (i + 1) * spacing + words[LOWS_AT + i];
      found.push({ row, run: runStarts.rank1(words[INTERVALS_AT + i]), steps: 0 - words[LENGTHS_AT + i] });
    }
    return found;
  }

  private setWalk(i: number, place: Place, steps: number): void {
    this.words[INTERVALS_AT + i] = place.interval;
    this.words[LOWS_AT + i] = place.low;
    this.words[LENGTHS_AT + i] = steps;
  }

  private getWalk(i: number, place: Place): void {
    place.interval = this.words[INTERVALS_AT + i];
    place.low = this.words[LOWS_AT + i];
  }

  private walkForSymbols(count: number): number {
    try {
      return this.kernels.walk(this.table, count, SYMBOLS);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /**
   * Prepends the symbols in [start, end) to `search`, from the last on, for as long as the result occurs. Gives the index
   * of the last one that was prepended.
   * @param flags `FROM_EMPTY` and `WHOLE`. With `WHOLE`, `search` means nothing unless the result is `start`.
   */
  prepend(search: Search, symbols: Symbols, start: number, end: number, flags: number): number {
    const { words } = this;
    words[FIRST_INTERVAL] = search.firstInterval;
    words[FIRST] = search.first;
    words[LAST_INTERVAL] = search.lastInterval;
    words[LAST] = search.last;
    let stop = end;
    let from = end;
    do {
      const to = from;
      from = Math.max(start, to - CHUNK_SYMBOLS);
      words[TOEHOLD] = -1;
      this.search(symbols, from, to, to === end ? flags : flags & ~FROM_EMPTY);
      stop = from + words[END] - words[START];
      if (words[TOEHOLD] < 0) search.steps += to - stop;
      else {
        search.toeholdInterval = words[TOEHOLD];
        search.steps = words[TOEHOLD_SLOT] - words[END];
      }
    } while (stop === from && stop > start);
    search.firstInterval = words[FIRST_INTERVAL];
    search.first = words[FIRST];
    search.lastInterval = words[LAST_INTERVAL];
    search.last = words[LAST];
    return stop;
  }

  /** How often `symbols` occur. It makes no object, which would take as long as several steps. */
  count(symbols: Symbols): number {
    if (symbols.length > CHUNK_SYMBOLS) return this.countLong(symbols);
    this.search(symbols, 0, symbols.length, FROM_EMPTY | WHOLE);
    return this.countOf(0);
  }

  private countLong(symbols: Symbols): number {
    const search = { firstInterval: 0, first: 0, lastInterval: 0, last: 0, toeholdInterval: 0, steps: 0 };
    return this.prepend(search, symbols, 0, symbols.length, FROM_EMPTY | WHOLE) === 0 ? this.countOf(0) : 0;
  }

  /** Writes the count of each of `patterns` to `counts`. */
  countAll(patterns: readonly Text[], counts: Integers): void {
    const batch: Symbols[] = [];
    let slots = 0;
    for (let i = 0; i < patterns.length; i++) {
      const symbols = toSymbols('pattern', patterns[i]);
      if (batch.length === MAX_SEARCHES || slots + symbols.length >= SLOTS) {
        this.countBatch(batch, counts, i - batch.length);
        slots = batch.length = 0;
      }
      if (symbols.length >= SLOTS) counts[i] = this.count(symbols);
      else {
        batch.push(symbols);
        slots += symbols.length + 1;
      }
    }
    this.countBatch(batch, counts, patterns.length - batch.length);
  }

  private countBatch(batch: readonly Symbols[], counts: Integers, first: number): void {
    const asBytes = batch.every((symbols) => symbols.BYTES_PER_ELEMENT === 1);
    for (let i = 0, slot = 1; i < batch.length; slot += batch[i++].length + 1) {
      this.setPattern(i * SEARCH_WORDS, slot, batch[i], 0, batch[i].length, asBytes);
    }
    try {
      this.kernels.searchAll(this.table, batch.length, asBytes ? AS_BYTES : 0);
    } catch (error) {
      throw kernelFault(error);
    }
    for (let i = 0; i < batch.length; i++) counts[first + i] = this.countOf(i * SEARCH_WORDS);
  }

  private search(symbols: Symbols, start: number, end: number, flags: number): void {
    const asBytes = symbols.BYTES_PER_ELEMENT === 1;
    this.setPattern(0, 1, symbols, start, end, asBytes);
    try {
      this.kernels.search(this.table, asBytes ? flags | AS_BYTES : flags);
    } catch (error) {
      throw kernelFault(error);
    }
  }

  /** Gives the search whose cells start at `search` the symbols in [start, end), in the slots from `slot` on. */
  private setPattern(
    search: number,
    slot: number,
    symbols: Symbols,
    start: number,
    end: number,
    asBytes: boolean,
  ): void {
    const { words, bytes } = this;
    let first = slot;
    if (!asBytes) this.setHeads(slot, symbols, start, end);
    else if (end - start <= MAX_LOOPED)
      for (let i = start; i < end; i++) bytes[4 * BYTES_AT + slot + i - start] = symbols[i];
    else if (symbols.length - (end - start) <= CHUNK_SYMBOLS) {
      // To make a view takes longer than to copy the rest of a short array too.
      bytes.set(symbols, 4 * BYTES_AT + slot);
      first += start;
    } else bytes.set(symbols.subarray(start, end), 4 * BYTES_AT + slot);
    words[search + START] = first;
    words[search + END] = first + end - start;
  }

  private setHeads(slot: number, symbols: Symbols, start: number, end: number): void {
    const { alphabet } = this.bwt as BwtTables;
    for (let i = start; i < end; i++)
      this.words[HEADS_AT + slot + i - start] = alphabet.codeOf(symbols[i]) + 1 || ABSENT;
  }

  private countOf(search: number): number {
    const { words, intervals } = this;
    if (words[search + END] > words[search + START]) return 0;
    const first = intervals.position(words[search + FIRST_INTERVAL], words[search + FIRST]);
    return intervals.position(words[search + LAST_INTERVAL], words[search + LAST]) - first + 1;
  }
}
