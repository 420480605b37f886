// A piecewise linear model of the keys' distribution. Each segment has 1,024 keys and as many cells, so a key's cell is
// near its rank. `knots` has the position of each segment's first key, then that of the last key of all.
import { bitLength } from '@refrain/core/toolkit';
import { BITS_PER_BYTE, BitKey } from '../keys/bit-key.js';
import type { KeySet } from '../keys/key-set.js';
import { localRankBits, MAX_CELL_KEYS } from '../retrieval/local-ranks.js';

export const SEGMENT_KEYS = MAX_CELL_KEYS;
/** In place of a number of shared bytes: the keys are integers. */
export const INTEGER_KEYS = -1;
const POSITION_BYTES = 6;

export interface LinearModel {
  /** How many leading bytes all keys share. */
  readonly sharedBytes: number;
  readonly knots: Float64Array;
}

export interface Fit extends LinearModel {
  /** The number of keys in each cell. */
  readonly sizes: Uint16Array;
  /** For a key on a knot, how many segments its own lies before the one that a search finds; for the others −1. */
  readonly ties: Int32Array;
}

/** Where `key` lies on the number line. Byte strings that differ only late share a position. */
export function positionOf(key: BitKey, sharedBytes: number): number {
  if (sharedBytes === INTEGER_KEYS) return key.integer();
  let position = 0;
  for (let i = 0; i < POSITION_BYTES; i++) position = position * 256 + key.byte(sharedBytes + i);
  return position;
}

/** The last segment that starts at or before `position`, or the first. */
export function segmentAt(knots: Float64Array, position: number): number {
  let segment = 0;
  for (let rest = knots.length - 1; rest > 1; ) {
    const half = rest >>> 1;
    segment += half & -Number(knots[segment + half] <= position);
    rest -= half;
  }
  return segment;
}

/** The cell of `position` in `segment`, of `length` cells in all. Rounding never reverses the order of two keys. */
export function cellAt(knots: Float64Array, segment: number, position: number, length: number): number {
  const first = segment * SEGMENT_KEYS;
  const cells = Math.min(SEGMENT_KEYS, length - first);
  const cell = ((position - knots[segment]) * cells) / (knots[segment + 1] - knots[segment] + 1);
  return first + (cell >= cells ? cells - 1 : cell > 0 ? cell | 0 : 0);
}

function sharedBytesOf(keys: KeySet): number {
  if (keys.type === 'integers') return INTEGER_KEYS;
  if (keys.length < 2) return 0;
  const [first, last] = [new BitKey(), new BitKey()];
  keys.read(0, first);
  keys.read(keys.length - 1, last);
  return Math.floor(first.commonBits(last) / BITS_PER_BYTE);
}

export function fitModel(keys: KeySet): Fit {
  const { length } = keys;
  const sharedBytes = sharedBytesOf(keys);
  const key = new BitKey();
  const knots = new Float64Array(Math.ceil(length / SEGMENT_KEYS) + 1);
  for (let segment = 0; segment < knots.length && length > 0; segment++) {
    keys.read(Math.min(segment * SEGMENT_KEYS, length - 1), key);
    knots[segment] = positionOf(key, sharedBytes);
  }
  const sizes = new Uint16Array(length);
  const ties = new Int32Array(length).fill(-1);
  for (let rank = 0; rank < length; rank++) {
    keys.read(rank, key);
    const position = positionOf(key, sharedBytes);
    const segment = Math.floor(rank / SEGMENT_KEYS);
    sizes[cellAt(knots, segment, position, length)]++;
    if (position === knots[segment] || position === knots[segment + 1]) {
      ties[rank] = segmentAt(knots, position) - segment;
    }
  }
  return { sharedBytes, knots, sizes, ties };
}

/** The bits that it takes to correct the model's errors. */
export function correctionBits({ sizes, ties }: Fit): number {
  let bits = 0;
  let tied = 0;
  let furthest = 0;
  for (let i = 0; i < sizes.length; i++) {
    bits += sizes[i] * localRankBits(sizes[i]);
    if (ties[i] >= 0) tied++;
    furthest = Math.max(furthest, ties[i]);
  }
  return bits + tied * bitLength(furthest);
}
