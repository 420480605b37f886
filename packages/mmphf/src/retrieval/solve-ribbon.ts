// Building a ribbon: Gaussian elimination as the keys arrive, then back substitution.
import { lowestBit, withRoom } from '@refrain/core/toolkit';
import { salted, scaled } from '../keys/mix.js';
import { UnluckySeed } from '../keys/seeds.js';
import { Entries } from './entries.js';
import {
  BUCKET_SLOTS,
  bumpWordsFor,
  coefficientsOf,
  MAX_LAYERS,
  parity,
  type RibbonTables,
  slotsFor,
  threshold,
} from './ribbon-layout.js';

/** More keys than slots leave few slots empty. */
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
    // From the right, so that the keys to bump are the latest, and no other row depends on theirs.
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
export function solveRibbon(entries: Entries, width: number): RibbonTables {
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
