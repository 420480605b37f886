// Counts patterns in the kernel, from their k-mers on. A count needs no toehold, so no match is made on the way: those
// objects take as long as ten steps.
import type { Integers } from '@refrain/core';
import { FIRST, FIRST_PHRASE, LAST, LAST_PHRASE, SEARCH_LANES } from '../assembly/layout.js';
import { entryBefore, type MoveKmers, startFrom } from './kmer-starts.js';
import type { MoveRows } from './move/rows.js';
import { PATTERN_BYTES, type SearchKernel, searchAt } from './search-kernel.js';

/** What is left of a pattern that does not occur. */
const ABSENT = -1;

const ENTRIES = /* @__PURE__ */ new Int32Array(SEARCH_LANES);
const LEFT = /* @__PURE__ */ new Float64Array(SEARCH_LANES);

export class KernelCounter {
  constructor(
    private readonly lf: MoveRows,
    private readonly table: MoveKmers,
  ) {}

  count(kernel: SearchKernel, pattern: Uint8Array): number {
    let left = this.start(kernel, 0, pattern, entryBefore(this.table, pattern, pattern.length));
    while (left > 0) {
      const least = Math.max(0, left - PATTERN_BYTES);
      kernel.hold(0, pattern, least, left);
      kernel.run();
      left = kernel.left(0) > 0 ? ABSENT : least;
    }
    return left === ABSENT ? 0 : this.widthOf(kernel, 0);
  }

  /** Writes the counts of up to `SEARCH_LANES` patterns, from `first` on. */
  countAll(kernel: SearchKernel, patterns: readonly Uint8Array[], counts: Integers, first: number): void {
    const lanes = patterns.length;
    for (let lane = 0; lane < lanes; lane++)
      ENTRIES[lane] = entryBefore(this.table, patterns[lane], patterns[lane].length);
    for (let lane = 0; lane < lanes; lane++) LEFT[lane] = this.start(kernel, lane, patterns[lane], ENTRIES[lane]);
    for (let busy = true; busy; ) {
      for (let lane = 0; lane < lanes; lane++) {
        if (LEFT[lane] > 0) kernel.hold(lane, patterns[lane], Math.max(0, LEFT[lane] - PATTERN_BYTES), LEFT[lane]);
      }
      kernel.run();
      busy = false;
      for (let lane = 0; lane < lanes; lane++) {
        if (LEFT[lane] > 0) LEFT[lane] = kernel.left(lane) > 0 ? ABSENT : Math.max(0, LEFT[lane] - PATTERN_BYTES);
        busy ||= LEFT[lane] > 0;
      }
    }
    for (let lane = 0; lane < lanes; lane++)
      counts[first + lane] = LEFT[lane] === ABSENT ? 0 : this.widthOf(kernel, lane);
  }

  /** Sets the search of `lane`, and gives the number of bytes that are left. */
  private start(kernel: SearchKernel, lane: number, pattern: Uint8Array, entry: number): number {
    if (entry >= 0) return startFrom(this.table, entry, kernel, lane) ? pattern.length - this.table.k : ABSENT;
    const lastPhrase = this.lf.count - 1;
    kernel.place(lane, 0, 0, lastPhrase, this.lf.lowLast(lastPhrase));
    return pattern.length;
  }

  private widthOf({ words }: SearchKernel, lane: number): number {
    const at = searchAt(lane);
    return this.lf.distance(words[at + FIRST_PHRASE], words[at + FIRST], words[at + LAST_PHRASE], words[at + LAST]) + 1;
  }
}
