import type { BuildControl, Integers } from '@refrain/core';
import { hashWord, integerArray, report } from '@refrain/core/toolkit';
import { inverseOf, type NamedRuns } from './named-runs.js';
import { IntervalStepper, NameSearch } from './steps.js';

const SLOTS_PER_SAMPLE = 1.5;
const EMPTY = 0;
const BATCH_SAMPLES = 2 ** 8;
const SAMPLES_PER_REPORT = 2 ** 20;

/** Fills `rows` with the walk from `firstRow`, and `names` with what comes before each. Returns the next row. */
function walk(lf: IntervalStepper, runs: NamedRuns, firstRow: number, rows: Integers, names: Uint32Array): number {
  let row = firstRow;
  for (let i = 0; i < rows.length; i++) {
    const run = lf.runOf(row);
    rows[i] = row;
    names[i] = runs.names[run];
    row = lf.step(run, row);
  }
  return row;
}

/** The ranks of every τ-th suffix of one text among the suffixes of another, found by row. */
export class RankSamples {
  /** Open addressing, two cells a slot: a row plus 1, and its rank. */
  private readonly cells: Integers;
  private readonly scale: number;
  private readonly fetched = new Float64Array(BATCH_SAMPLES);

  /**
   * Walks back through `own` from row 0, whose rank is `firstRank`, and searches `other` for the names on the way.
   * Both are τ-runs that were named together.
   */
  constructor(own: NamedRuns, other: NamedRuns, tau: number, firstRank: number, control: BuildControl) {
    const count = Math.ceil(own.length / tau);
    const slots = Math.ceil(count * SLOTS_PER_SAMPLE) + 1;
    const largest = Math.max(own.length, other.length);
    const lf = new IntervalStepper(own);
    const search = new NameSearch(inverseOf(other));
    this.cells = integerArray(2 * slots, largest).fill(EMPTY);
    this.scale = slots / 2 ** 32;
    const names = new Uint32Array(Math.min(BATCH_SAMPLES, count));
    const rows = integerArray(names.length, largest);
    const ranks = integerArray(names.length, largest);
    // Walking, searching and storing all miss the cache. In batches, only the walk waits for one miss after another.
    for (let done = 0, row = 0, rank = firstRank; done < count; done += names.length) {
      if (done % SAMPLES_PER_REPORT === 0) report(control, 'ranking suffixes', done, count);
      row = walk(lf, own, row, rows, names);
      rank = search.prependAll(names, rank, ranks);
      this.store(rows, ranks, Math.min(names.length, count - done));
    }
  }

  private store(rows: Integers, ranks: Integers, count: number): void {
    const { cells, fetched } = this;
    for (let i = 0; i < count; i++) fetched[i] = cells[this.homeOf(rows[i])];
    for (let i = 0; i < count; i++) {
      const at = this.slotOf(rows[i]);
      cells[at] = rows[i] + 1;
      cells[at + 1] = ranks[i];
    }
  }

  /** The rank of the suffix in `row`, or −1 if it is no sample. */
  get(row: number): number {
    const at = this.slotOf(row);
    return this.cells[at] === EMPTY ? -1 : this.cells[at + 1];
  }

  private homeOf(row: number): number {
    return 2 * (((hashWord(row / 2 ** 32, row) >>> 0) * this.scale) >>> 0);
  }

  private slotOf(row: number): number {
    const { cells } = this;
    let at = this.homeOf(row);
    while (cells[at] !== EMPTY && cells[at] !== row + 1) at = at + 2 < cells.length ? at + 2 : 0;
    return at;
  }
}
