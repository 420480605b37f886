import type { BuildControl, Integers } from '@refrain/core';
import { hashWord, integerArray, report } from '@refrain/core/internal';
import { inverseOf, type NamedRuns } from './named-runs.js';
import { BackwardSearch, Stepper } from './steps.js';

const SLOTS_PER_SAMPLE = 1.5;
const EMPTY = 0;
const STEPS_PER_REPORT = 2 ** 20;

/** The ranks of every τ-th suffix of one text among the suffixes of another, found by row. */
export class RankSamples {
  /** Open addressing, two cells a slot: a row plus 1, and its rank. */
  private readonly cells: Integers;
  private readonly scale: number;

  /**
   * Walks back through `own` from row 0, whose rank is `firstRank`, and searches `other` for the names on the way.
   * Both are τ-runs that were named together.
   */
  constructor(own: NamedRuns, other: NamedRuns, tau: number, firstRank: number, control: BuildControl) {
    const count = Math.ceil(own.length / tau);
    const slots = Math.ceil(count * SLOTS_PER_SAMPLE) + 1;
    this.cells = integerArray(2 * slots, Math.max(own.length, other.length));
    this.scale = slots / 2 ** 32;
    const lf = new Stepper(own);
    const search = new BackwardSearch(inverseOf(other));
    for (let sample = 0, row = 0, rank = firstRank; sample < count; sample++) {
      if (sample % STEPS_PER_REPORT === 0) report(control, 'ranking suffixes', sample, count);
      const at = this.slotOf(row);
      this.cells[at] = row + 1;
      this.cells[at + 1] = rank;
      const run = lf.runOf(row);
      row = lf.step(run, row);
      rank = search.prepend(own.names[run], rank);
    }
  }

  /** The rank of the suffix in `row`, or −1 if it is no sample. */
  get(row: number): number {
    const at = this.slotOf(row);
    return this.cells[at] === EMPTY ? -1 : this.cells[at + 1];
  }

  private slotOf(row: number): number {
    const { cells } = this;
    let at = 2 * Math.floor((hashWord(row / 2 ** 32, row) >>> 0) * this.scale);
    while (cells[at] !== EMPTY && cells[at] !== row + 1) at = at + 2 < cells.length ? at + 2 : 0;
    return at;
  }
}
