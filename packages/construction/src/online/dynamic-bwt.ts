import { integerArray, symbolArray, withRoom } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import { endOf, type NamedRuns } from '@refrain/rlbwt/toolkit';
import { NONE, WeightedList } from './weighted-list.js';

/** The first item of both lists. In `byImage` it is the sentinel's run, and in `byRow` a dummy row above all others. */
const TOP = 0;

/** How many runs above a new run are scanned for the same symbol, before a binary search takes over. */
const NEARBY_RUNS = 32;

/**
 * The run-length BWT of a text that grows at its start, in O(r) words for any alphabet (GNP §8.2).
 *
 * The runs are listed twice: by row, and in the order in which LF puts them. A symbol takes O(log r) time, and O(log² r)
 * if it starts a run. The sentinel's row is only a number, so runs never vanish or join, and at most r are ever made.
 */
export class DynamicBwt {
  /** The length of the text. */
  length = 0;
  private sentinelRow = 0;
  private symbols = new Uint32Array(1);
  private runs = 1;
  private readonly byRow = new WeightedList();
  private readonly byImage = new WeightedList();

  /** The BWT whose symbols are the names of `runs`, of which the smallest is the sentinel's. */
  static from(runs: NamedRuns): DynamicBwt {
    const { starts, names, byImage } = runs;
    const bwt = new DynamicBwt();
    const sentinelRun = byImage[0];
    const items = new Uint32Array(names.length);
    for (let run = 0, last = TOP; run < names.length; run++) {
      if (run === sentinelRun) continue;
      if (!bwt.has(last, names[run])) {
        bwt.byRow.insertAfter(last, bwt.newRun(names[run]), 0);
        last++;
      }
      bwt.byRow.addWeight(last, endOf(runs, run) - starts[run]);
      items[run] = last;
    }
    for (let i = 1; i < byImage.length; i++) {
      const before = items[byImage[i - 1]];
      const item = items[byImage[i]];
      if (item !== before) bwt.byImage.insertAfter(before, item, bwt.byRow.weightOf(item));
    }
    bwt.length = runs.length - 1;
    bwt.sentinelRow = starts[sentinelRun];
    return bwt;
  }

  /** Puts `symbol` before the text: it takes the sentinel's row, and the sentinel goes where LF then leads. */
  prepend(symbol: number): void {
    const { byRow, byImage } = this;
    let run = byRow.find(this.sentinelRow);
    let rowsAbove = byRow.within + 1;
    if (!this.has(run, symbol)) {
      run = this.runBelow(run, rowsAbove, symbol);
      rowsAbove = 0;
    }
    byRow.addWeight(run, 1);
    byImage.addWeight(run, 1);
    this.sentinelRow = byImage.offsetOf(run) + rowsAbove;
    this.length++;
  }

  private has(run: number, symbol: number): boolean {
    return run > TOP && this.symbols[run] === symbol;
  }

  /** The run of `symbol` that starts after the first `rows` rows of `run`. It is made, empty, if there is none. */
  private runBelow(run: number, rows: number, symbol: number): number {
    const { byRow, byImage } = this;
    const rest = byRow.weightOf(run) - rows;
    if (rest > 0) {
      const lower = this.newRun(this.symbols[run]);
      byRow.addWeight(run, -rest);
      byRow.insertAfter(run, lower, rest);
      byImage.addWeight(run, -rest);
      byImage.insertAfter(run, lower, rest);
    } else {
      const next = byRow.neighbour(run, 1);
      if (this.has(next, symbol)) return next;
    }
    const created = this.newRun(symbol);
    byImage.insertAfter(this.imageBefore(run, symbol), created, 0);
    byRow.insertAfter(run, created, 0);
    return created;
  }

  /** The run that LF puts right before a new run of `symbol`, in the sentinel's row below `above`. */
  private imageBefore(above: number, symbol: number): number {
    const { byRow, symbols, sentinelRow } = this;
    for (let run = above, tries = 0; run !== TOP && tries < NEARBY_RUNS; run = byRow.neighbour(run, -1), tries++) {
      if (symbols[run] === symbol) return run;
    }
    return this.byImage.lastWhere((run) =>
      symbols[run] === symbol ? byRow.offsetOf(run) <= sentinelRow : symbols[run] < symbol,
    );
  }

  private newRun(symbol: number): number {
    this.symbols = withRoom(this.symbols, this.runs + 1);
    this.symbols[this.runs] = symbol;
    return this.runs++;
  }

  toRuns(bytesPerSymbol: number): BwtRuns {
    const { byRow } = this;
    const cutRun = byRow.find(this.sentinelRow);
    const rowsBelow = byRow.weightOf(cutRun) - byRow.within - 1;
    const count = this.runs + (rowsBelow > 0 ? 1 : 0);
    const symbols = symbolArray(count, bytesPerSymbol);
    const lengths = integerArray(count, this.length);
    let written = 0;
    let sentinelRun = 0;
    const write = (symbol: number, rows: number) => {
      symbols[written] = symbol;
      lengths[written++] = rows;
    };
    for (let run = TOP; run !== NONE; run = byRow.neighbour(run, 1)) {
      if (run !== TOP) write(this.symbols[run], byRow.weightOf(run) - (run === cutRun ? rowsBelow : 0));
      if (run !== cutRun) continue;
      sentinelRun = written;
      write(0, 1);
      if (rowsBelow > 0) write(this.symbols[run], rowsBelow);
    }
    return { symbols, lengths, sentinelRun };
  }
}
