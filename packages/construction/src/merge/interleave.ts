// The earlier suffixes start up to the pivot, and the later ones from it on. The pivot's is on both sides: it has its true
// symbol among the earlier, and the sentinel among the later.
import type { BuildControl, Integers } from '@refrain/core';
import {
  checkMemory,
  EMPTY_SLOT,
  hashSlots,
  hashWord,
  integerArray,
  report,
  sortedOrder,
  withRoom,
} from '@refrain/core/toolkit';
import {
  endOf,
  IntervalStepper,
  inverseOf,
  type NamedRuns,
  NameSearch,
  namedRuns,
  notABwt,
  SENTINEL_HEAD,
} from '@refrain/rlbwt/toolkit';
import { PieceList, type Pieces, UNKNOWN } from './pieces.js';

const STEPS_PER_REPORT = 2 ** 20;

/**
 * Ranks each later suffix among the earlier ones by backward search.
 *
 * The rows of one run that fall inside one piece of the same name only lengthen it, so they share a place. Every other
 * place is at the end of a piece, or of a run of the result, and that bounds their number.
 */
function placeLater(earlier: NamedRuns, later: NamedRuns, control: BuildControl): Insertions {
  const insertions = new Insertions(earlier.length + later.length);
  const search = new NameSearch(inverseOf(earlier));
  const pieces = new IntervalStepper(earlier);
  const lf = new IntervalStepper(later);
  const pivotRow = later.starts[later.byImage[0]];
  for (let done = 0, row = 0, rank = 0; done < later.length - 1; done++) {
    if (done % STEPS_PER_REPORT === 0) report(control, 'ranking suffixes', done, later.length - 1);
    const run = lf.runOf(row);
    const name = later.names[run];
    if (name === SENTINEL_HEAD) throw notABwt();
    const piece = rank < earlier.length ? pieces.runOf(rank) : -1;
    const lengthens = piece >= 0 && rank > earlier.starts[piece] && earlier.names[piece] === name;
    insertions.add(run, lengthens ? earlier.starts[piece] + 1 : rank, rank);
    row = lf.step(run, row);
    // The search counts the empty suffix, which the earlier ones lack, and misses the pivot's, which no LF leads to.
    rank = search.prepend(name, rank) - 1 + (row > pivotRow ? 1 : 0);
  }
  return insertions;
}

/** The BWT of all suffixes. The positions in `pieces`, which hold the earlier ones, are kept. */
export function interleave(pieces: Pieces, later: NamedRuns, control: BuildControl): Pieces {
  const earlier = namedRuns(pieces.names, pieces.lengths);
  const { count, runs, rows, ranks } = placeLater(earlier, later, control);
  const textLength = earlier.length + later.length - 2;
  // Runs and ranks ascend together, so their sums are in the order of the rows.
  const largest = earlier.length + later.length;
  const order = sortedOrder(
    integerArray(count, largest).map((_, i) => runs[i] + ranks[i]),
    largest,
  );
  const merged = new PieceList(pieces.names.length + 2 * count, textLength);
  let next = 0;
  const insertNext = () => {
    const insertion = order[next++];
    merged.add(later.names[runs[insertion]], rows[insertion], UNKNOWN, UNKNOWN);
  };
  for (let piece = 0, row = 0; piece < pieces.names.length; piece++) {
    const end = endOf(earlier, piece);
    let position = pieces.firstPositions[piece];
    while (next < count && ranks[order[next]] < end) {
      const rank = ranks[order[next]];
      merged.add(pieces.names[piece], rank - row, position, UNKNOWN);
      if (rank > row) position = UNKNOWN;
      row = rank;
      insertNext();
    }
    merged.add(pieces.names[piece], end - row, position, pieces.lastPositions[piece]);
    row = end;
  }
  while (next < count) insertNext();
  return merged.view();
}

function hashOf(run: number, place: number): number {
  return hashWord(hashWord(run, place / 2 ** 32), place);
}

/** Counts the rows that each run of one BWT puts in each place of another. */
class Insertions {
  count = 0;
  runs = new Uint32Array(0);
  rows: Integers;
  /** How many rows of the other BWT come before one of those rows. */
  ranks: Integers;
  private places: Integers;
  private slots = hashSlots(0, () => undefined);

  constructor(largest: number) {
    this.rows = integerArray(0, largest);
    this.ranks = integerArray(0, largest);
    this.places = integerArray(0, largest);
  }

  add(run: number, place: number, rank: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hashOf(run, place) & mask;
    for (; slots[slot] !== EMPTY_SLOT; slot = (slot + 1) & mask) {
      const found = slots[slot];
      if (this.runs[found] !== run || this.places[found] !== place) continue;
      this.rows[found]++;
      return;
    }
    slots[slot] = this.open(run, place, rank);
    if (2 * this.count < slots.length) return;
    checkMemory(2 * slots.byteLength);
    this.slots = hashSlots(this.count, (i) => hashOf(this.runs[i], this.places[i]));
  }

  private open(run: number, place: number, rank: number): number {
    const added = this.count++;
    if (added === this.runs.length) {
      this.runs = withRoom(this.runs, this.count);
      this.rows = withRoom(this.rows, this.count);
      this.ranks = withRoom(this.ranks, this.count);
      this.places = withRoom(this.places, this.count);
    }
    this.runs[added] = run;
    this.rows[added] = 1;
    this.ranks[added] = rank;
    this.places[added] = place;
    return added;
  }
}
