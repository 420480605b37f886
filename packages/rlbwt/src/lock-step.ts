// Backward search for many patterns in lock step. A step waits for the row that it lands on, and a wrong guess at a branch
// throws away the work behind it, so one search has one miss of the cache under way. Here a round first touches the rows
// of all lanes, in a loop with no branch, and then takes a step in each, on rows that have arrived.
import type { Integers, Symbols } from '@refrain/core';
import { SEARCH_LANES } from '../assembly/layout.js';
import { SENTINEL_HEAD } from './coded-runs.js';
import type { MoveKmers } from './kmer-starts.js';
import { LOOKAHEAD, labelOf, leadOf, lowLastOf, lowStartOf, scan, targetOf } from './move/steps.js';
import type { PhraseSearch } from './phrase-search.js';

/** A search under way. Each end of its range is a phrase and a low position. */
export interface Lane {
  firstPhrase: number;
  first: number;
  lastPhrase: number;
  last: number;
  readonly symbols: Symbols;
  /** How many of `symbols` are still to come, or −1 once it is known that they do not occur. */
  left: number;
  readonly query: number;
}

/** The rows that the lanes will land on, two for each. */
const TARGETS = /* @__PURE__ */ new Int32Array(2 * SEARCH_LANES);

export class LockStep {
  private readonly lanes: Lane[] = [];
  /** A load whose result is not kept would be dropped. */
  touched = 0;

  constructor(
    private readonly phrases: PhraseSearch,
    private readonly table: MoveKmers,
    private readonly counts: Integers,
  ) {}

  /** Writes the count of each of `patterns` that occurs. They are at most `SEARCH_LANES`. */
  run(patterns: readonly Symbols[]): void {
    for (let query = 0; query < patterns.length; query++) this.start(patterns[query], query);
    while (this.lanes.length > 0) {
      this.depart();
      this.touch();
      this.land();
      this.retire();
    }
  }

  private start(symbols: Symbols, query: number): void {
    const { table } = this;
    const left = Math.max(0, symbols.length - table.k);
    const match = table.reach(symbols, left, symbols.length);
    if (match.stop > left) return;
    if (left === 0) this.counts[query] = match.end - match.start;
    else this.lanes.push(match.toLane(symbols, left, query));
  }

  /** Ends the searches that are done. */
  private retire(): void {
    const { lanes } = this;
    let busy = 0;
    for (let i = 0; i < lanes.length; i++) {
      const lane = lanes[i];
      if (lane.left === 0) this.finish(lane);
      else if (lane.left > 0 && busy++ < i) lanes[busy - 1] = lane;
    }
    if (busy < lanes.length) lanes.length = busy;
  }

  private finish({ query, firstPhrase, first, lastPhrase, last }: Lane): void {
    const { lf } = this.phrases;
    this.counts[query] = lf.distance(firstPhrase, first, lastPhrase, last) + 1;
  }

  /** The half of a step that reads the rows at hand. It leaves each end as an offset from the start of its target. */
  private depart(): void {
    const { lanes, phrases } = this;
    const { cells, offsetBits, offsets, labelBits, startBits } = phrases.lf;
    for (let i = 0; i < lanes.length; i++) {
      const lane = lanes[i];
      let { firstPhrase, first, lastPhrase, last } = lane;
      const head = phrases.headOf(lane.symbols[--lane.left]);
      if (head === SENTINEL_HEAD) {
        lane.left = -1;
        continue;
      }
      if ((labelBits > 0 ? labelOf(cells, startBits, firstPhrase) : phrases.headAt(firstPhrase)) !== head) {
        firstPhrase = phrases.next(head, firstPhrase, lastPhrase) | 0;
        if (firstPhrase < 0) {
          lane.left = -1;
          continue;
        }
        first = lowStartOf(cells, firstPhrase);
      }
      if ((labelBits > 0 ? labelOf(cells, startBits, lastPhrase) : phrases.headAt(lastPhrase)) !== head) {
        lastPhrase = phrases.previous(head, lastPhrase) | 0;
        last = lowLastOf(cells, lastPhrase);
      }
      const firstTarget = targetOf(cells, offsetBits, firstPhrase);
      const lastTarget = targetOf(cells, offsetBits, lastPhrase);
      lane.firstPhrase = TARGETS[2 * i] = firstTarget;
      lane.lastPhrase = TARGETS[2 * i + 1] = lastTarget;
      lane.first = (first + leadOf(cells, offsetBits, offsets, firstPhrase, firstTarget)) | 0;
      lane.last = (last + leadOf(cells, offsetBits, offsets, lastPhrase, lastTarget)) | 0;
    }
  }

  private touch(): void {
    const { cells } = this.phrases.lf;
    let touched = 0;
    for (let i = 0, end = 2 * this.lanes.length; i < end; i += 2) {
      touched ^= lowStartOf(cells, TARGETS[i]) ^ lowStartOf(cells, TARGETS[i + 1] + LOOKAHEAD);
    }
    this.touched = touched & 1;
  }

  /** The other half. */
  private land(): void {
    const { lanes } = this;
    const { cells, labelBits } = this.phrases.lf;
    for (let i = 0; i < lanes.length; i++) {
      const lane = lanes[i];
      if (lane.left < 0) continue;
      const first = (lane.first + lowStartOf(cells, lane.firstPhrase)) | 0;
      const last = (lane.last + lowStartOf(cells, lane.lastPhrase)) | 0;
      const firstPhrase = scan(cells, labelBits, lane.firstPhrase, first);
      lane.lastPhrase = scan(cells, labelBits, Math.max(firstPhrase, lane.lastPhrase), last);
      lane.firstPhrase = firstPhrase;
      lane.first = first;
      lane.last = last;
    }
  }
}
