import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, checkSorted } from '@refrain/core/toolkit';
import { type BitsBuilder, type Runs, RunsBuilder } from './builders.js';
import { Code, CodeWriter, encodeSorted, QUICK_SHIFT } from './elias-fano/code.js';
import { nextOneByRank, previousOneByRank } from './neighbours.js';

/** How many rounds `select0` refines its estimate before it turns to binary search. */
const ESTIMATES = 8;

/**
 * A bitvector of up to 2^53 − 1 bits with m ones, in about 3.7 + log₂(n/m) bits a one.
 *
 * It is an Elias-Fano code of the ones' positions, sampled more densely than `EliasFano` for speed. `rank` and
 * `select1` take O(1) time on evenly spread ones and O(log m) at worst; `select0` takes O(log m) of those.
 * Okanohara and Sadakane 2007.
 *
 * @example
 * const bits = SparseBitVector.fromPositions(2 ** 50, [7, 2 ** 40]);
 * bits.rank1(2 ** 45); // 2
 */
export class SparseBitVector extends Structure implements Bits {
  readonly ones: number;

  private constructor(
    readonly length: number,
    private readonly positions: Code,
  ) {
    super();
    this.ones = positions.length;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): SparseBitVector {
    checkInteger('length', length);
    checkSorted('positions', sortedOnes, 'increasing', length);
    return new SparseBitVector(length, encodeSorted(sortedOnes, QUICK_SHIFT));
  }

  /** The first `length` bits of `words`, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): SparseBitVector {
    return new RunsBuilder(SparseBitVector.encode).appendWords(length, words).finish();
  }

  /** Takes the bits piece by piece. */
  static builder(): BitsBuilder<SparseBitVector> {
    return new RunsBuilder(SparseBitVector.encode);
  }

  private static encode(runs: Runs): SparseBitVector {
    const writer = new CodeWriter(runs.ones, Math.max(0, runs.end - 1), QUICK_SHIFT);
    runs.forEach((start, end) => {
      for (let position = start; position < end; position++) writer.push(position);
    });
    return new SparseBitVector(runs.length, writer.finish());
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    return this.positions.indexOf(i) < 0 ? 0 : 1;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    return this.positions.countBelow(i);
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    return k < this.ones ? this.positions.get(k) : -1;
  }

  select0(k: number): number {
    checkInteger('k', k);
    if (k >= this.length - this.ones) return -1;
    // `low` ones are known to precede the zero, and so do all up to k + low. If ones are rare, this converges in a few
    // rounds.
    let low = 0;
    for (let round = 0; round < ESTIMATES; round++) {
      const before = this.positions.countBelow(k + low + 1);
      if (before === low) return k + low;
      low = before;
    }
    for (let high = this.ones; low < high; ) {
      const middle = low + ((high - low) >>> 1);
      if (this.positions.get(middle) - middle <= k) low = middle + 1;
      else high = middle;
    }
    return k + low;
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    return nextOneByRank(this, i);
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    return previousOneByRank(this, i);
  }

  toRecord(): StructureRecord {
    return { kind: 'SparseBitVector', version: 1, fields: { length: this.length, positions: this.positions } };
  }

  static fromRecord(record: RecordReader): SparseBitVector {
    const positions = Code.fromRecord(record.expect('SparseBitVector', 1).record('positions'));
    const least = positions.length > 0 ? positions.get(positions.length - 1) + 1 : 0;
    return new SparseBitVector(record.integer('length', Math.max(least, positions.length)), positions);
  }

  static fromBytes(bytes: Stored): SparseBitVector {
    return SparseBitVector.fromRecord(readRecord(bytes));
  }
}
