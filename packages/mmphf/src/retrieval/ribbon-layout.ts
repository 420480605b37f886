// A bumped ribbon (Dillinger, Hübschle-Schneider, Sanders and Walzer 2022) is a banded linear system over GF(2). A key
// hashes to a start slot and 32 coefficients, and its value is the XOR of the slots that they select. A layer gets a few
// more keys than it has slots. Each bucket of 64 starts bumps the keys that start first in it to the next layer.
//
//   layers[l]   the first bucket of layer l; then the number of buckets
//   bumps       2 bits a bucket: keys that start less than 0, 10, 24 or 64 slots into it are bumped
//   words       ┌───────── slots 0–31 ─────────┬──────── slots 32–63 ────
//               │ bit 0 │ bit 1 │ … │ last bit │ bit 0 │ bit 1 │ …          a word holds one bit of each of 32 slots
//               └───────┴───────┴───┴──────────┴───────┴───────┴─────────

export const BUCKET_SHIFT = 6;
export const BUCKET_SLOTS = 64;
export const MAX_LAYERS = 48;

const THRESHOLDS = (10 << 8) | (24 << 16) | (BUCKET_SLOTS << 24);

export interface RibbonTables {
  readonly layers: Int32Array;
  readonly bumps: Int32Array;
  readonly words: Int32Array;
}

/** The threshold that the low two bits of `code` stand for. */
export function threshold(code: number): number {
  return (THRESHOLDS >>> (code << 3)) & 255;
}

/** The coefficients of a key whose start slot comes from `hash`. The first is always one. */
export function coefficientsOf(hash: number, low: number): number {
  return (low + Math.imul(hash, 0x2c1b3c6d)) | 1;
}

export function parity(word: number): number {
  const pairs = word ^ (word >>> 1);
  return (Math.imul((pairs ^ (pairs >>> 2)) & 0x11111111, 0x11111111) >>> 28) & 1;
}

/** The last keys reach 31 slots past the last bucket. */
export function slotsFor(buckets: number): number {
  return buckets === 0 ? 0 : buckets * BUCKET_SLOTS + 32;
}

export function bumpWordsFor(buckets: number): number {
  return Math.ceil(buckets / 16);
}
