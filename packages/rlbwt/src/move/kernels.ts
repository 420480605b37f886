// The loops of a move table: what they do, and their JavaScript form. assembly/ has the WebAssembly form. Both read their
// queries from the scratch area that assembly/layout.ts draws, and leave their answers there.
import type { Alphabet } from '@refrain/core';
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
  LOWS_AND_INTERVALS,
  LOWS_AT,
  MAX_WALKS,
  SEARCH_WORDS,
  START,
  SYMBOLS,
  TOEHOLD,
  TOEHOLD_SLOT,
  TRAIL_STEPS,
  TRAILS_AT,
} from '../../assembly/layout.js';
import { SENTINEL_HEAD } from '../coded-runs.js';
import type { Kmers } from '../kmers.js';
import type { IntervalHeads } from './heads.js';
import type { PackedIntervals, Place } from './packed-intervals.js';

/** `table` is the address of the table's header, which only WebAssembly needs. */
export interface Kernels {
  /**
   * Takes the first `count` walks to their ends, and keeps trails of the given `kind`. Walks that read symbols have one
   * length. Gives the first of those that would pass the start of the text, or −1.
   */
  walk(table: number, count: number, kind: number): number;
  /**
   * Moves each of the first `count` walks to the image of its interval's start, plus the offset in its cell of lows.
   * Gives 0 if one of them leaves the table, and otherwise 1.
   */
  startAtImages(table: number, count: number): number;
  /**
   * Starts `count` walks at the multiples of `spacing` after a place. Each follows LF for up to `distance` steps, until a
   * run starts or the table ends within `distance` rows. Its cells get the interval that starts there, how many rows ahead
   * that is, and the steps taken or −1.
   */
  findRunStarts(table: number, interval: number, low: number, spacing: number, count: number, distance: number): void;
  /** Takes the first search as far as the text has it. */
  search(table: number, flags: number): void;
  /** The same for the first `count` searches, which start from the empty string. */
  searchAll(table: number, count: number, flags: number): void;
}

/** What the kernels need of a BWT beside its intervals. */
export interface BwtTables {
  readonly alphabet: Alphabet;
  readonly heads: IntervalHeads;
  readonly symbolOfHead: Uint32Array;
  /** The head of each small symbol, or `ABSENT`. */
  readonly headOfSymbol: Int32Array;
  readonly kmers: Kmers;
}

const newPlace = (): Place => ({ interval: 0, low: 0 });

/** A search while a kernel runs: where its cells start, the two ends of its range, and the slot after its next symbol. */
interface Search {
  readonly cells: number;
  readonly first: Place;
  readonly last: Place;
  end: number;
}

const WALKS = /* @__PURE__ */ Array.from({ length: MAX_WALKS }, newPlace);

/** The fallback. It has no prefetching for a single search. */
export class JavaScriptKernels implements Kernels {
  /** Keeps the result of the prefetching loop, which the compiler would otherwise drop. */
  prefetched = 0;

  constructor(
    private readonly words: Int32Array,
    private readonly bytes: Uint8Array,
    private readonly intervals: PackedIntervals,
    /** Only walks that keep positions work without these two. */
    private readonly bwt: BwtTables,
    private readonly kmerCells: Int32Array,
  ) {}

  walk(_: number, count: number, kind: number): number {
    const { words, intervals, bwt } = this;
    for (let i = 0; i < count; i++) this.read(WALKS[i], INTERVALS_AT + i, LOWS_AT + i);
    const steps = Math.max(...words.subarray(LENGTHS_AT, LENGTHS_AT + count));
    for (let step = 0; step < steps; step++) {
      let trail = TRAILS_AT + (kind === SYMBOLS ? TRAIL_STEPS - 1 - step : step);
      for (let i = 0; i < count; i++, trail += TRAIL_STEPS) {
        if (step >= words[LENGTHS_AT + i]) continue;
        const place = WALKS[i];
        if (kind === SYMBOLS) {
          const head = this.headAt(place.interval);
          if (head === SENTINEL_HEAD) return i;
          words[trail] = bwt.symbolOfHead[head];
        } else words[trail] = place.low;
        if (kind === LOWS_AND_INTERVALS) words[trail + INTERVAL_TRAILS] = place.interval;
        intervals.step(place);
      }
    }
    for (let i = 0; i < count; i++) this.write(WALKS[i], INTERVALS_AT + i, LOWS_AT + i);
    return -1;
  }

  startAtImages(_: number, count: number): number {
    const { intervals, words } = this;
    for (let i = 0; i < count; i++) {
      const interval = words[INTERVALS_AT + i];
      const place = { interval, low: intervals.lowStart(interval) };
      intervals.step(place);
      if (!intervals.moveBy(place, words[LOWS_AT + i])) return 0;
      this.write(place, INTERVALS_AT + i, LOWS_AT + i);
    }
    return 1;
  }

  findRunStarts(_: number, interval: number, low: number, spacing: number, count: number, distance: number): void {
    const place = { interval, low };
    for (let i = 0; i < count; i++) {
      this.intervals.moveBy(place, spacing);
      this.words[LENGTHS_AT + i] = this.findRunStart(i, { interval: place.interval, low: place.low }, distance);
    }
  }

  private findRunStart(walk: number, place: Place, distance: number): number {
    const { intervals, words } = this;
    for (let taken = 0; taken <= distance && intervals.has(place); taken++, intervals.step(place)) {
      const head = this.headAt(place.interval);
      let run = place.interval;
      let next = run + 1;
      let behind = intervals.offsetIn(run, place.low);
      let ahead = -intervals.offsetIn(next, place.low);
      // Balancing may have cut the run into several intervals.
      while (behind <= distance && run > 0 && this.headAt(run - 1) === head)
        behind = intervals.offsetIn(--run, place.low);
      while (ahead <= distance && next < intervals.count && this.headAt(next) === head)
        ahead = -intervals.offsetIn(++next, place.low);
      words[INTERVALS_AT + walk] = behind <= ahead ? run : next;
      words[LOWS_AT + walk] = behind <= ahead ? -behind : ahead;
      if (Math.min(behind, ahead) <= distance) return taken;
    }
    return -1;
  }

  search(_: number, flags: number): void {
    this.prepare(0, flags);
    this.advance(0, this.words[START]);
  }

  searchAll(_: number, count: number, flags: number): void {
    const { words, intervals } = this;
    const searches = Array.from({ length: count }, (_, i) => {
      this.prepare(i * SEARCH_WORDS, flags | FROM_EMPTY);
      return this.load(i * SEARCH_WORDS);
    });
    for (let busy = count; busy > 0; ) {
      for (let i = busy - 1; i >= 0; i--) {
        if (this.narrow(searches[i], words[searches[i].cells + START])) continue;
        this.store(searches[i]);
        searches[i] = searches[--busy];
      }
      let prefetched = 0;
      for (let i = 0; i < busy; i++) prefetched ^= intervals.lowStart(intervals.target(searches[i].first.interval));
      this.prefetched = prefetched & 1;
      for (let i = 0; i < busy; i++) this.step(searches[i]);
    }
  }

  /** Takes the search whose cells start at `cells` as far as the slot `start`, or as the text has it (NT §4.1). */
  private advance(cells: number, start: number): void {
    const search = this.load(cells);
    while (this.narrow(search, start)) this.step(search);
    this.store(search);
  }

  /** Shrinks the range until both ends have the next head. Gives false, and leaves it, at `start` or if no row has. */
  private narrow({ cells, first, last, end }: Search, start: number): boolean {
    const { words, intervals } = this;
    const head = words[HEADS_AT + end - 1];
    if (end === start || head === ABSENT) return false;
    if (this.headAt(first.interval) !== head) {
      const next = first.interval < last.interval ? this.bwt.heads.next(head, first.interval) : -1;
      if (next < 0 || next > last.interval) return false;
      first.interval = words[cells + TOEHOLD] = next;
      first.low = intervals.lowStart(next) | 0;
      words[cells + TOEHOLD_SLOT] = end;
    }
    if (this.headAt(last.interval) !== head) {
      last.interval = this.bwt.heads.previous(head, last.interval);
      last.low = intervals.lowLast(last.interval);
    }
    return true;
  }

  private step(search: Search): void {
    this.intervals.step(search.first);
    this.intervals.step(search.last);
    search.end--;
  }

  private load(cells: number): Search {
    const first = this.read(newPlace(), cells + FIRST_INTERVAL, cells + FIRST);
    const last = this.read(newPlace(), cells + LAST_INTERVAL, cells + LAST);
    return { cells, first, last, end: this.words[cells + END] };
  }

  private store({ cells, first, last, end }: Search): void {
    this.write(first, cells + FIRST_INTERVAL, cells + FIRST);
    this.write(last, cells + LAST_INTERVAL, cells + LAST);
    this.words[cells + END] = end;
  }

  private prepare(search: number, flags: number): void {
    const { words, bytes } = this;
    const { headOfSymbol } = this.bwt;
    for (let slot = words[search + START], end = flags & AS_BYTES ? words[search + END] : 0; slot < end; slot++) {
      const symbol = bytes[4 * BYTES_AT + slot];
      words[HEADS_AT + slot] = symbol < headOfSymbol.length ? headOfSymbol[symbol] : ABSENT;
    }
    if (flags & FROM_EMPTY) this.begin(search);
  }

  /** Sets `search` to the empty string, and takes its first steps from the k-mer table. An entry is filled on first use. */
  private begin(search: number): void {
    const { words, intervals, kmerCells } = this;
    const end = words[search + END];
    const entry = this.kmerOf(search);
    const known = entry < 0 ? 0 : kmerCells[entry + TOEHOLD_SLOT];
    if (known !== 0) {
      for (let i = 0; i <= TOEHOLD; i++) words[search + i] = kmerCells[entry + i];
      words[search + END] = end - (known >> 8);
      words[search + TOEHOLD_SLOT] = end - (known >> 8) + (known & 255);
      return;
    }
    words.set([0, 0, intervals.count - 1, intervals.lowLast(intervals.count - 1), 0, end], search);
    if (entry < 0) return;
    this.advance(search, end - this.bwt.kmers.k);
    for (let i = 0; i <= TOEHOLD; i++) kmerCells[entry + i] = words[search + i];
    const reached = words[search + END];
    kmerCells[entry + TOEHOLD_SLOT] = ((end - reached) << 8) | (words[search + TOEHOLD_SLOT] - reached);
  }

  /** Where the entry is for the k-mer that `search` begins with, or −1 if there is none. */
  private kmerOf(search: number): number {
    const { words } = this;
    const { k, radix, digitOfHead } = this.bwt.kmers;
    const end = words[search + END];
    if (k === 0 || end - words[search + START] < k) return -1;
    let entry = 0;
    for (let slot = end - k; slot < end; slot++) {
      const head = words[HEADS_AT + slot];
      const digit = head >= 0 && head < digitOfHead.length ? digitOfHead[head] : -1;
      if (digit < 0) return -1;
      entry = entry * radix + digit;
    }
    return entry * KMER_WORDS;
  }

  /** A label lies in the cache line that the step reads anyway. */
  private headAt(interval: number): number {
    return this.intervals.labelBits > 0 ? this.intervals.label(interval) : this.bwt.heads.get(interval);
  }

  private read(place: Place, interval: number, low: number): Place {
    place.interval = this.words[interval];
    place.low = this.words[low];
    return place;
  }

  private write(place: Place, interval: number, low: number): void {
    this.words[interval] = place.interval;
    this.words[low] = place.low;
  }
}
