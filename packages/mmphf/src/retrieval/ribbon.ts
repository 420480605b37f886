// A bumped ribbon (Dillinger, Hübschle-Schneider, Sanders and Walzer 2022) is a banded linear system over GF(2). A key
// hashes to a start slot and 32 coefficients, and its value is the XOR of the slots that they select. A layer gets a few
// more keys than it has slots. Each bucket of 64 starts bumps the keys that start first in it to the next layer.
//
//   layers[l]   the first bucket of layer l; then the number of buckets
//   bumps       2 bits a bucket: keys that start less than 0, 10, 24 or 64 slots into it are bumped
//   words       ┌───────── slots 0–31 ─────────┬──────── slots 32–63 ────
//               │ bit 0 │ bit 1 │ … │ last bit │ bit 0 │ bit 1 │ …          a word holds one bit of each of 32 slots
//               └───────┴───────┴───┴──────────┴───────┴───────┴─────────

import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowestBit, withRoom } from '@refrain/core/toolkit';
import { salted, scaled } from '../keys/bit-key.js';
import { type Fingerprints, UnluckySeed } from '../keys/seeds.js';

const BUCKET_SHIFT = 6;
const BUCKET_SLOTS = 64;
const MAX_LAYERS = 48;

const THRESHOLDS = (10 << 8) | (24 << 16) | (BUCKET_SLOTS << 24);

interface RibbonTables {
  readonly layers: Int32Array;
  readonly bumps: Int32Array;
  readonly words: Int32Array;
}

/** The threshold that the low two bits of `code` stand for. */
function threshold(code: number): number {
  return (THRESHOLDS >>> (code << 3)) & 255;
}

/** The coefficients of a key whose start slot comes from `hash`. The first is always one. */
function coefficientsOf(hash: number, low: number): number {
  return (low + Math.imul(hash, 0x2c1b3c6d)) | 1;
}

function parity(word: number): number {
  const pairs = word ^ (word >>> 1);
  return (Math.imul((pairs ^ (pairs >>> 2)) & 0x11111111, 0x11111111) >>> 28) & 1;
}

/** The last keys reach 31 slots past the last bucket. */
function slotsFor(buckets: number): number {
  return buckets === 0 ? 0 : buckets * BUCKET_SLOTS + 32;
}

function bumpWordsFor(buckets: number): number {
  return Math.ceil(buckets / 16);
}

/** A growing list of fingerprints, each with a 32-bit value. */
export class Entries {
  length = 0;
  /** High half, low half and value of each entry in turn. */
  fields: Int32Array;

  constructor(capacity = 0) {
    this.fields = new Int32Array(3 * capacity);
  }

  add(high: number, low: number, value: number): void {
    const at = 3 * this.length++;
    if (at + 3 > this.fields.length) this.fields = withRoom(this.fields, at + 3);
    this.fields[at] = high;
    this.fields[at + 1] = low;
    this.fields[at + 2] = value;
  }

  /** How many bits the largest value takes. */
  width(): number {
    let seen = 0;
    for (let i = 0; i < this.length; i++) seen |= this.fields[3 * i + 2];
    return 32 - Math.clz32(seen);
  }
}

// Building a ribbon: Gaussian elimination as the keys arrive, then back substitution.

/** A bucket of 64 slots is given more keys than fit, so that few slots stay empty. */
const KEYS_PER_BUCKET = 68;
const CONTRADICTION = -1;
const REDUNDANT = -2;

/** Adds an equation to `rows` (coefficients and value for each slot), and gives the slot that it ends in. */
function eliminate(rows: Int32Array, start: number, coefficients: number, value: number): number {
  let slot = start;
  let row = coefficients;
  let sum = value;
  while (rows[2 * slot] !== 0) {
    row ^= rows[2 * slot];
    sum ^= rows[2 * slot + 1];
    if (row === 0) return sum === 0 ? REDUNDANT : CONTRADICTION;
    const zeros = lowestBit(row);
    slot += zeros;
    row = (row >>> zeros) | 0;
  }
  rows[2 * slot] = row;
  rows[2 * slot + 1] = sum;
  return slot;
}

/** The entries' fields in order of start slot, and the index of the first entry for each slot. */
function sortByStart({ fields, length }: Entries, layer: number, slots: number): [Int32Array, Int32Array] {
  const firsts = new Int32Array(slots + 1);
  for (let i = 0; i < length; i++) firsts[scaled(salted(fields[3 * i], fields[3 * i + 1], layer), slots)]++;
  for (let slot = 1; slot <= slots; slot++) firsts[slot] += firsts[slot - 1];
  const sorted = new Int32Array(3 * length);
  for (let i = 0; i < length; i++) {
    const at = 3 * --firsts[scaled(salted(fields[3 * i], fields[3 * i + 1], layer), slots)];
    sorted[at] = fields[3 * i];
    sorted[at + 1] = fields[3 * i + 1];
    sorted[at + 2] = fields[3 * i + 2];
  }
  return [sorted, firsts];
}

/** Fills the last layer of `layers`, and gives the entries that it bumps. */
function fillLayer(entries: Entries, layers: number[], rows: Int32Array, bumps: Int32Array): Entries {
  const layer = layers.length - 2;
  const firstBucket = layers[layer];
  const buckets = layers[layer + 1] - firstBucket;
  const slots = buckets * BUCKET_SLOTS;
  const [sorted, firsts] = sortByStart(entries, layer, slots);
  const bumped = new Entries();
  let landed = new Int32Array(2 * KEYS_PER_BUCKET);
  for (let bucket = 0; bucket < buckets; bucket++) {
    const firstSlot = bucket * BUCKET_SLOTS;
    const first = firsts[firstSlot];
    const end = firsts[firstSlot + BUCKET_SLOTS];
    landed = withRoom(landed, end - first);
    // Keys are inserted from the right. Any that must be bumped are then the last inserted, so no other row depends on
    // them.
    let i = end - 1;
    for (; i >= first; i--) {
      const hash = salted(sorted[3 * i], sorted[3 * i + 1], layer);
      const start = firstBucket * BUCKET_SLOTS + scaled(hash, slots);
      landed[i - first] = eliminate(rows, start, coefficientsOf(hash, sorted[3 * i + 1]), sorted[3 * i + 2]);
      if (landed[i - first] === CONTRADICTION) break;
    }
    let code = 0;
    while (firsts[firstSlot + threshold(code)] <= i) code++;
    bumps[(firstBucket + bucket) >>> 4] |= code << (2 * (firstBucket + bucket));
    for (let j = first; j < firsts[firstSlot + threshold(code)]; j++) {
      if (j > i && landed[j - first] !== REDUNDANT) rows.fill(0, 2 * landed[j - first], 2 * landed[j - first] + 2);
      bumped.add(sorted[3 * j], sorted[3 * j + 1], sorted[3 * j + 2]);
    }
  }
  return bumped;
}

function substitute(rows: Int32Array, slots: number, width: number): Int32Array {
  const words = new Int32Array((slots / 32) * width);
  for (let block = slots / 32 - 1; block >= 0; block--) {
    for (let bit = 0; bit < width; bit++) {
      const at = block * width + bit;
      let window = at + width < words.length ? words[at + width] : 0;
      for (let slot = 32 * block + 31; slot >= 32 * block; slot--) {
        window <<= 1;
        window |= parity(window & rows[2 * slot]) ^ ((rows[2 * slot + 1] >>> bit) & 1);
      }
      words[at] = window;
    }
  }
  return words;
}

/** @throws UnluckySeed if two entries have the same fingerprint and different values. */
function solveRibbon(entries: Entries, width: number): RibbonTables {
  const layers = [0];
  let buckets = 0;
  let rows = new Int32Array(0);
  let bumps = new Int32Array(0);
  for (let rest = width > 0 ? entries : new Entries(); rest.length > 0; rest = fillLayer(rest, layers, rows, bumps)) {
    if (layers.length > MAX_LAYERS) throw new UnluckySeed();
    buckets += Math.ceil(rest.length / KEYS_PER_BUCKET);
    layers.push(buckets);
    rows = withRoom(rows, 2 * slotsFor(buckets));
    bumps = withRoom(bumps, bumpWordsFor(buckets));
  }
  const words = substitute(rows, slotsFor(buckets), width);
  return { layers: Int32Array.from(layers), bumps: bumps.slice(0, bumpWordsFor(buckets)), words };
}

/** A function from fingerprints to values of `width` bits, at most 32. Any other fingerprint gets some such value. */
export class Ribbon extends Structure {
  private readonly layers: Int32Array;
  private readonly bumps: Int32Array;
  private readonly words: Int32Array;

  private constructor(
    readonly width: number,
    tables: RibbonTables,
  ) {
    super();
    this.layers = tables.layers;
    this.bumps = tables.bumps;
    this.words = tables.words;
  }

  static from(entries: Entries, width = entries.width()): Ribbon {
    return new Ribbon(width, solveRibbon(entries, width));
  }

  /** Maps fingerprint i to the low 32 bits of `valueAt(i)`. */
  static over({ highs, lows }: Fingerprints, valueAt: (i: number) => number): Ribbon {
    const entries = new Entries(highs.length);
    for (let i = 0; i < highs.length; i++) entries.add(highs[i], lows[i], valueAt(i));
    return Ribbon.from(entries);
  }

  /** The value as a signed word. */
  get(high: number, low: number): number {
    const { layers, bumps, words, width } = this;
    for (let layer = 0; layer < layers.length - 1; layer++) {
      const hash = salted(high, low, layer);
      const start = (layers[layer] << BUCKET_SHIFT) + scaled(hash, (layers[layer + 1] - layers[layer]) << BUCKET_SHIFT);
      const bucket = start >>> BUCKET_SHIFT;
      if ((start & (BUCKET_SLOTS - 1)) < threshold(bumps[bucket >>> 4] >> (bucket << 1))) continue;
      const coefficients = coefficientsOf(hash, low);
      const inFirst = coefficients << start;
      const inSecond = (coefficients >>> 1) >>> ~start;
      const first = Math.imul(start >>> 5, width);
      let value = 0;
      for (let at = first + width - 1; at >= first; at--) {
        value = (value << 1) | parity((words[at] & inFirst) ^ (words[at + width] & inSecond));
      }
      return value;
    }
    return 0;
  }

  toRecord(): StructureRecord {
    const { width, layers, bumps, words } = this;
    return { kind: 'Ribbon', version: 1, fields: { width, layers, bumps, words } };
  }

  static fromRecord(record: RecordReader): Ribbon {
    record.expect('Ribbon', 1);
    const width = record.integer('width', 0, 32);
    const layers = record.array('layers', Int32Array);
    const ascending = layers.every((bucket, layer) => layer === 0 || bucket > layers[layer - 1]);
    record.check(layers[0] === 0 && ascending && layers.length <= MAX_LAYERS + 1, 'layers');
    const buckets = layers[layers.length - 1];
    return new Ribbon(width, {
      layers,
      bumps: record.array('bumps', Int32Array, bumpWordsFor(buckets)),
      words: record.array('words', Int32Array, (slotsFor(buckets) / 32) * width),
    });
  }
}
