// Re-Pair (Larsson and Moffat 2000): replace the most frequent pair by a new symbol, until no pair repeats.
import type { BuildControl } from '@refrain/core';
import { report, withRoom } from '@refrain/core/toolkit';
import { nextCell, previousCell, replacePair, startsPair } from './cells.js';
import { PairQueue } from './pair-queue.js';
import { Rules } from './rules.js';

const REPLACEMENTS_PER_REPORT = 2 ** 18;

class Pairing {
  readonly rules: Rules;
  readonly queue: PairQueue;
  /** A batch of new occurrences for the queue. */
  private starts = new Int32Array(0);
  private others = new Int32Array(0);
  private batched = 0;

  constructor(
    private readonly cells: Int32Array,
    terminals: number,
    private readonly longest: number,
  ) {
    this.rules = new Rules(terminals);
    this.queue = new PairQueue(cells.length, terminals + (cells.length >>> 1));
  }

  /** Queues the pairs of terminals, by chaining the cells of each first symbol. */
  queueAll(): void {
    const { cells } = this;
    const firstOf = new Int32Array(this.rules.terminals).fill(-1);
    const following = new Int32Array(cells.length);
    for (let cell = cells.length - 2; cell >= 0; cell--) {
      following[cell] = firstOf[cells[cell]];
      firstOf[cells[cell]] = cell;
    }
    for (let symbol = 0; symbol < firstOf.length; symbol++) {
      for (let cell = firstOf[symbol]; cell >= 0; cell = following[cell]) this.batch(cell, cells[cell + 1]);
      this.flush();
    }
  }

  /** Replaces a pair that was just taken, if it is the most frequent. Returns how often. */
  replace(pair: number): number {
    const { cells, queue } = this;
    const { lists, start, end } = queue;
    const left = cells[lists[start]];
    const right = cells[nextCell(cells, lists[start])];
    // Only xx and yy lose occurrences when xy is replaced, so counting them again keeps the time linear.
    const frequency = left === right ? this.countApart() : end - start;
    if (frequency < queue.frequency) {
      queue.put(pair, frequency);
      return 0;
    }
    const symbol = this.rules.add(left, right);
    for (let at = start; at < end; at++) {
      const cell = lists[at];
      if (cells[cell] < 0) continue;
      if (cell > 0) queue.remove(previousCell(cells, cell));
      queue.remove(cell);
      queue.remove(nextCell(cells, cell));
      replacePair(cells, cell, symbol);
    }
    this.queueAround(symbol, lists, start, end);
    return frequency;
  }

  /** How many occurrences of the taken pair can be replaced from left to right: one in aaa, and two in aaaa. */
  private countApart(): number {
    const { lists, start, end } = this.queue;
    let count = 0;
    for (let at = start, overlapped = -1; at < end; at++) {
      if (lists[at] === overlapped) continue;
      overlapped = nextCell(this.cells, lists[at]);
      count++;
    }
    return count;
  }

  /** Queues the pairs that end with a new symbol, and then those that start with it. */
  private queueAround(symbol: number, lists: Int32Array, start: number, end: number): void {
    const { cells, longest } = this;
    for (let at = start; at < end; at++) {
      if (cells[lists[at]] !== symbol) continue;
      const before = previousCell(cells, lists[at]);
      if (before >= 0 && cells[before] !== symbol && startsPair(cells, before, longest)) {
        this.batch(before, cells[before]);
      }
    }
    this.flush();
    for (let at = start; at < end; at++) {
      const cell = lists[at];
      if (cells[cell] === symbol && startsPair(cells, cell, longest)) this.batch(cell, cells[nextCell(cells, cell)]);
    }
    this.flush();
  }

  private batch(cell: number, other: number): void {
    if (this.batched === this.starts.length) {
      this.starts = withRoom(this.starts, this.batched + 1);
      this.others = withRoom(this.others, this.batched + 1);
    }
    this.starts[this.batched] = cell;
    this.others[this.batched++] = other;
  }

  private flush(): void {
    this.queue.add(this.starts, this.others, this.batched);
    this.batched = 0;
  }
}

/** Compresses `cells` in place, in O(n + terminals) time, with rules of at most `longest` ≥ 2 terminals. */
export function rePair(cells: Int32Array, terminals: number, longest: number, control: BuildControl): Rules {
  report(control, 'replacing pairs', 0);
  const pairing = new Pairing(cells, terminals, longest);
  pairing.queueAll();
  let replaced = 0;
  let reported = 0;
  for (let pair = pairing.queue.take(); pair !== undefined; pair = pairing.queue.take()) {
    replaced += pairing.replace(pair);
    if (replaced - reported < REPLACEMENTS_PER_REPORT) continue;
    reported = replaced;
    report(control, 'replacing pairs', replaced);
  }
  return pairing.rules;
}
