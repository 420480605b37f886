// Backward search for many patterns in lock step. A step waits for the row that it lands on, and a wrong guess at a branch
// throws away the work behind it, so one search has one miss of the cache under way. Here a round first touches the rows
// of all lanes, in a loop with no branch, and then takes a step in each, on rows that have arrived.
import type { Integers, Symbols, Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/internal';
import { SENTINEL_HEAD } from './coded-runs.js';
import type { KmerTable } from './kmer-table.js';
import type { MoveMatch } from './move-match.js';
import type { Phrases } from './phrases.js';

const LANES = 24;

/** A search under way. Each end of its range lies `offset` into the phrase `target`, or so far into a later one. */
export interface Lane {
  firstTarget: number;
  firstOffset: number;
  lastTarget: number;
  lastOffset: number;
  readonly symbols: Symbols;
  /** How many of `symbols` are still to come. */
  left: number;
  readonly query: number;
}

export class LockStep {
  private readonly lanes: Lane[] = [];
  private started = 0;
  /** A load whose result is not kept would be dropped. */
  touched = 0;

  constructor(
    private readonly parts: Phrases,
    private readonly table: KmerTable<MoveMatch, Int32Array>,
    private readonly patterns: readonly Text[],
    private readonly counts: Integers,
  ) {}

  /** Writes the count of each pattern that occurs. */
  run(): void {
    for (this.fill(); this.lanes.length > 0; this.fill()) {
      this.touch();
      this.step();
    }
  }

  /** Gives each free lane a pattern. */
  private fill(): void {
    const { lanes, patterns, table } = this;
    while (lanes.length < LANES && this.started < patterns.length) {
      const query = this.started++;
      const symbols = toSymbols('pattern', patterns[query]);
      const left = Math.max(0, symbols.length - table.k);
      const match = table.reach(symbols, left, symbols.length);
      if (match.stop > left) continue;
      if (left === 0) this.counts[query] = match.end - match.start;
      else lanes.push(match.toLane(symbols, left, query));
    }
  }

  private touch(): void {
    const { lanes } = this;
    const { lf, heads } = this.parts;
    let touched = 0;
    for (let i = 0; i < lanes.length; i++) {
      const { firstTarget, lastTarget } = lanes[i];
      touched ^= lf.lowStart(firstTarget) ^ lf.lowLast(lastTarget) ^ heads.wordOf(firstTarget);
    }
    this.touched = touched & 1;
  }

  private step(): void {
    const { lanes } = this;
    const { alphabet, lf, heads } = this.parts;
    let busy = 0;
    for (let i = 0; i < lanes.length; i++) {
      const lane = lanes[i];
      let first = (lf.lowStart(lane.firstTarget) + lane.firstOffset) | 0;
      let last = (lf.lowStart(lane.lastTarget) + lane.lastOffset) | 0;
      let firstPhrase = lf.scan(lane.firstTarget, first);
      let lastPhrase = lf.scan(lane.lastTarget, last);
      if (lane.left === 0) {
        this.finish(lane.query, firstPhrase, first, lastPhrase, last);
        continue;
      }
      const head = alphabet.codeOf(lane.symbols[--lane.left]) + 1;
      if (head === SENTINEL_HEAD) continue;
      if (heads.get(firstPhrase) !== head) {
        firstPhrase = heads.next(head, firstPhrase) | 0;
        if (firstPhrase < 0 || firstPhrase > lastPhrase) continue;
        first = lf.lowStart(firstPhrase);
      }
      if (heads.get(lastPhrase) !== head) {
        lastPhrase = heads.previous(head, lastPhrase) | 0;
        last = lf.lowLast(lastPhrase);
      }
      const firstTarget = lf.target(firstPhrase);
      const lastTarget = lf.target(lastPhrase);
      lane.firstTarget = firstTarget;
      lane.lastTarget = lastTarget;
      lane.firstOffset = (first + lf.lead(firstPhrase, firstTarget)) | 0;
      lane.lastOffset = (last + lf.lead(lastPhrase, lastTarget)) | 0;
      if (busy < i) lanes[busy] = lane;
      busy++;
    }
    if (busy < lanes.length) lanes.length = busy;
  }

  private finish(query: number, firstPhrase: number, first: number, lastPhrase: number, last: number): void {
    const { lf } = this.parts;
    this.counts[query] = lf.position(lastPhrase, last) - lf.position(firstPhrase, first) + 1;
  }
}
