// Cuckoo hashing with four choices: every key gets a slot of its own.

import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { CUCKOO_SALT, mix, salted, scaled } from './keys/bit-key.js';
import { type HashOptions, KeyGate, query, signatureBitsOf } from './keys/key-gate.js';
import { distinctKeySet, type Key, type Keys } from './keys/key-set.js';
import { type Fingerprints, hashKeys, UnluckySeed, withSeeds } from './keys/seeds.js';
import { Entries, Ribbon } from './retrieval/ribbon.js';

/** Four choices work up to a load of 0.976, but the walks grow long near it. */
const LOAD = 0.96;
/** Extra slots for small sets, which are more likely to fail at the same load. */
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

function cuckooSlot(high: number, low: number, choice: number, slots: number): number {
  return scaled(salted(high, low, CUCKOO_SALT + choice), slots);
}

function freeChoice(marks: Uint8Array, high: number, low: number): number {
  for (let choice = 0; choice < 4; choice++)
    if (marks[cuckooSlot(high, low, choice, marks.length)] === 0) return choice;
  return -1;
}

/** @throws UnluckySeed if a random walk of evictions finds no free slot. */
function placeKeys({ highs, lows }: Fingerprints): Placement {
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

/**
 * For each slot from `length` on, the free slot below `length` that stands in for it. An unused slot repeats the entry
 * before it, so that the list ascends.
 */
function standInsFor(marks: Uint8Array, length: number): Uint32Array {
  const standIns = new Uint32Array(marks.length - length);
  for (let slot = length, free = -1; slot < marks.length; slot++) {
    if (marks[slot] !== 0) free = marks.indexOf(0, free + 1);
    standIns[slot - length] = Math.max(0, free);
  }
  return standIns;
}

/**
 * Numbers n keys from 0 to n − 1, in no particular order, in about 2.3 bits a key. It does not store the keys.
 *
 * Cuckoo hashing gives each key one of four slots, and a 2-bit static function remembers which, as in SicHash (Lehmann,
 * Sanders and Walzer 2023). The few slots past n are sent to the free ones below it. `get` takes O(1) expected time.
 *
 * @example
 * const hash = MinimalPerfectHash.from(['cat', 'ant', 'hen']);
 * ['ant', 'cat', 'hen'].map((key) => hash.get(key)).sort(); // [0, 1, 2]
 */
export class MinimalPerfectHash extends Structure {
  /** The number of keys. */
  readonly length: number;
  private readonly slots: number;

  private constructor(
    private readonly gate: KeyGate,
    private readonly choices: Ribbon,
    private readonly standIns: EliasFano,
  ) {
    super();
    this.length = gate.length;
    this.slots = gate.length + standIns.length;
  }

  /** @throws RangeError or TypeError, naming the index of a repeated or invalid key. */
  static from(keys: Keys, options: HashOptions = {}): MinimalPerfectHash {
    const signatureBits = signatureBitsOf(options);
    const set = distinctKeySet(keys);
    return withSeeds(options, (seed) => {
      const hashed = hashKeys(set, seed, options);
      const { marks, occupants } = placeKeys(hashed);
      const choices = new Entries(set.length);
      for (let slot = 0; slot < marks.length; slot++) {
        if (marks[slot] !== 0) choices.add(occupants[2 * slot], occupants[2 * slot + 1], marks[slot] - 1);
      }
      const gate = KeyGate.from(hashed, set.type, signatureBits);
      return new MinimalPerfectHash(gate, Ribbon.from(choices), EliasFano.from(standInsFor(marks, set.length)));
    });
  }

  /**
   * The number of `key`. A key outside the set gets some number in [0, length), or −1 if it is recognised as absent.
   */
  get(key: Key): number {
    if (!this.gate.admit(key)) return -1;
    const { high, low } = query;
    const slot = cuckooSlot(high, low, this.choices.get(high, low), this.slots);
    return slot < this.length ? slot : this.standIns.get(slot - this.length);
  }

  toRecord(): StructureRecord {
    const { gate, choices, standIns } = this;
    return { kind: 'MinimalPerfectHash', version: 1, fields: { gate, choices, standIns } };
  }

  static fromRecord(record: RecordReader): MinimalPerfectHash {
    record.expect('MinimalPerfectHash', 1);
    const gate = KeyGate.fromRecord(record.record('gate'));
    const standIns = EliasFano.fromRecord(record.record('standIns'));
    record.check(standIns.length > 0 && standIns.get(standIns.length - 1) < Math.max(1, gate.length), 'standIns');
    return new MinimalPerfectHash(gate, Ribbon.fromRecord(record.record('choices')), standIns);
  }

  static fromBytes(bytes: Stored): MinimalPerfectHash {
    return MinimalPerfectHash.fromRecord(readRecord(bytes));
  }
}
