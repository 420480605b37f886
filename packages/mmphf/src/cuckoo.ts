// Cuckoo hashing with four choices: every key gets a slot of its own.
import { CUCKOO_SALT, mix, salted, scaled } from './keys/mix.js';
import { type Fingerprints, UnluckySeed } from './keys/seeds.js';

/** Four choices work up to a load of 0.976, but the walks grow long near it. */
const LOAD = 0.96;
/** Small sets stray further from the average. */
const SPARE_SLOTS = 4;
const MAX_WALK = 20_000;

interface Placement {
  /** For each slot, 0 if it is free, and otherwise 1 + the choice that took its key there. */
  readonly marks: Uint8Array;
  /** For each slot, the two halves of its key's fingerprint. */
  readonly occupants: Int32Array;
}

function cuckooSlotsFor(keys: number): number {
  return Math.ceil(keys / LOAD) + SPARE_SLOTS;
}

export function cuckooSlot(high: number, low: number, choice: number, slots: number): number {
  return scaled(salted(high, low, CUCKOO_SALT + choice), slots);
}

function freeChoice(marks: Uint8Array, high: number, low: number): number {
  for (let choice = 0; choice < 4; choice++)
    if (marks[cuckooSlot(high, low, choice, marks.length)] === 0) return choice;
  return -1;
}

/** @throws UnluckySeed if a random walk of evictions finds no free slot. */
export function placeKeys({ highs, lows }: Fingerprints): Placement {
  const slots = cuckooSlotsFor(highs.length);
  const marks = new Uint8Array(slots);
  const occupants = new Int32Array(2 * slots);
  let clock = 0;
  for (let i = 0; i < highs.length; i++) {
    let high = highs[i];
    let low = lows[i];
    // The mark of the slot that the key in hand was evicted from; a new key may have any.
    for (let steps = 0, mark = 1; mark !== 0; steps++) {
      if (steps === MAX_WALK) throw new UnluckySeed();
      const free = freeChoice(marks, high, low);
      clock = (clock + 1) | 0;
      const choice = free >= 0 ? free : (mark + scaled(mix(clock), 3)) & 3;
      const slot = cuckooSlot(high, low, choice, slots);
      const evictedHigh = occupants[2 * slot];
      const evictedLow = occupants[2 * slot + 1];
      mark = marks[slot];
      marks[slot] = choice + 1;
      occupants[2 * slot] = high;
      occupants[2 * slot + 1] = low;
      high = evictedHigh;
      low = evictedLow;
    }
  }
  return { marks, occupants };
}
