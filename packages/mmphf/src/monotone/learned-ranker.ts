// Learned monotone hashing, after LeMonHash (Ferragina, Lehmann, Sanders and Vinciguerra 2023). A model sends each key
// to a cell, and a key that shares its cell stores its rank there.
//
//   unary     for each cell a zero for each of its keys, then a one. A segment takes exactly 2,048 bits.
//   samples   for every 128th cell, the keys before it in its segment
//   ties      key on a knot → how many segments to go back. Integers never need to, and then it is empty.
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { lowestBit, popcount } from '@refrain/core/toolkit';
import { type BitKey, MAX_KEY_BYTES } from '../keys/bit-key.js';
import type { HashedKeys } from '../keys/seeds.js';
import { LocalRanks } from '../retrieval/local-ranks.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';
import {
  cellAt,
  type Fit,
  INTEGER_KEYS,
  type LinearModel,
  positionOf,
  SEGMENT_KEYS,
  segmentAt,
} from './linear-model.js';

const SAMPLE_SHIFT = 7;
const SAMPLE_CELLS = 128;

/** The position after the `count`-th one from position `from` on. The end of `words` stops it on damaged data. */
function afterOnes(words: Int32Array, from: number, count: number): number {
  if (count === 0) return from;
  let at = from >>> 5;
  let word = words[at] & (-1 << from);
  let rest = count;
  for (let ones = popcount(word); ones < rest && at + 1 < words.length; ones = popcount(word)) {
    rest -= ones;
    word = words[++at];
  }
  if (rest === 1) return 32 * at + lowestBit(word) + 1;
  let bit = 0;
  for (let step = 16; step > 0; step >>= 1) bit += step & ((popcount(word & ~(-1 << (bit + step))) - rest) >> 31);
  return 32 * at + bit + 1;
}

/** Ranks in about 3 bits a key where the keys are locally uniform, and in at most 12 on any integers. */
export class LearnedRanker extends Structure {
  private readonly sharedBytes: number;
  private readonly knots: Float64Array;

  private constructor(
    private readonly length: number,
    model: LinearModel,
    private readonly unary: Int32Array,
    private readonly samples: Uint16Array,
    private readonly ties: Ribbon,
    private readonly localRanks: LocalRanks,
  ) {
    super();
    this.sharedBytes = model.sharedBytes;
    this.knots = model.knots;
  }

  static from(hashed: HashedKeys, fit: Fit): LearnedRanker {
    const { length } = hashed.keys;
    const unary = new Int32Array(Math.ceil(length / 16));
    const samples = new Uint16Array(Math.ceil(length / SAMPLE_CELLS));
    for (let cell = 0, keys = 0; cell < length; cell++) {
      if (cell % SAMPLE_CELLS === 0) samples[cell >>> SAMPLE_SHIFT] = keys - (cell & -SEGMENT_KEYS);
      keys += fit.sizes[cell];
      unary[(keys + cell) >>> 5] |= 1 << (keys + cell);
    }
    const ties = new Entries();
    for (let i = 0; i < length; i++) if (fit.ties[i] >= 0) ties.add(hashed.highs[i], hashed.lows[i], fit.ties[i]);
    return new LearnedRanker(length, fit, unary, samples, Ribbon.from(ties), LocalRanks.from(hashed, fit.sizes));
  }

  /** The rank of `key`, which has been hashed. For a key outside the set it may be out of range. */
  rank(key: BitKey): number {
    const { knots, unary } = this;
    const position = positionOf(key, this.sharedBytes);
    let segment = segmentAt(knots, position);
    if (position === knots[segment] || position === knots[segment + 1]) {
      segment = Math.max(0, segment - (this.ties.get(key.high, key.low) >>> 0));
    }
    const cell = cellAt(knots, segment, position, this.length);
    const sampled = (cell & -SAMPLE_CELLS) + (cell & -SEGMENT_KEYS) + this.samples[cell >>> SAMPLE_SHIFT];
    const start = afterOnes(unary, sampled, cell & (SAMPLE_CELLS - 1));
    const size = afterOnes(unary, start, 1) - start - 1;
    return start - cell + this.localRanks.get(key.high, key.low, size);
  }

  toRecord(): StructureRecord {
    const { sharedBytes, knots, unary, samples, ties, localRanks } = this;
    return { kind: 'LearnedRanker', version: 1, fields: { sharedBytes, knots, unary, samples, ties, localRanks } };
  }

  static fromRecord(record: RecordReader, length: number): LearnedRanker {
    record.expect('LearnedRanker', 1);
    const sharedBytes = record.integer('sharedBytes', INTEGER_KEYS, MAX_KEY_BYTES);
    return new LearnedRanker(
      length,
      { sharedBytes, knots: record.array('knots', Float64Array, Math.ceil(length / SEGMENT_KEYS) + 1) },
      record.array('unary', Int32Array, Math.ceil(length / 16)),
      record.array('samples', Uint16Array, Math.ceil(length / SAMPLE_CELLS)),
      Ribbon.fromRecord(record.record('ties')),
      LocalRanks.fromRecord(record.record('localRanks')),
    );
  }
}
