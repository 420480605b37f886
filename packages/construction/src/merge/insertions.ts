import type { Integers } from '@refrain/core';
import { checkMemory, EMPTY_SLOT, hashSlots, hashWord, integerArray, withRoom } from '@refrain/core/toolkit';

function hashOf(run: number, place: number): number {
  return hashWord(hashWord(run, place / 2 ** 32), place);
}

/** Counts the rows that each run of one BWT puts in each place of another. */
export class Insertions {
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
