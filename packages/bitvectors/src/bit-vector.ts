import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, lowestBit, popcount } from '@refrain/core/toolkit';
import { Accelerator } from './batch/accelerator.js';
import { rankEach, selectEach } from './batch/twins.js';
import type { Task } from './batch/workspace.js';
import { type BitTables, BLOCK_CELLS, buildTables, cellOf, cellsFor, SAMPLING, select } from './bit-directory.js';
import { readBlockSamples } from './block-samples.js';
import { type BitsBuilder, WordsBuilder } from './builders.js';
import { nextOneByRank, previousOneByRank } from './neighbours.js';
import { blocksFromPositions, blocksFromWords, MAX_DENSE_LENGTH, SEEK_ONES, SEEK_ZEROS } from './words.js';

/**
 * A plain bitvector of up to 2^32 − 1 bits, in 1.32 bits a bit.
 *
 * `rank` takes O(1) time, from counts on two levels (Jacobson 1989). `select` interpolates between the positions
 * of every 512th occurrence: O(1) time where the bits are evenly spread, and O(log n) at worst.
 *
 * @example
 * const bits = BitVector.fromPositions(10, [1, 4, 5]);
 * bits.rank1(5); // 2
 * bits.select0(1); // 2
 */
export class BitVector extends Structure implements Bits {
  readonly ones: number;
  /** The table that rank reads, one step nearer. */
  private blocks: Int32Array;
  private accelerator: Accelerator | undefined = undefined;

  private constructor(
    readonly length: number,
    /** Replaced by an equal copy if the bitvector moves into WebAssembly memory. */
    private tables: BitTables,
  ) {
    super();
    this.ones = tables.ones;
    this.blocks = tables.blocks;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): BitVector {
    return new BitVector(length, buildTables(length, blocksFromPositions(length, sortedOnes)));
  }

  /** The first `length` bits of `words`. Bit i is bit i mod 32 of word ⌊i / 32⌋, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): BitVector {
    return new BitVector(length, buildTables(length, blocksFromWords(length, words)));
  }

  /** Takes the bits piece by piece. */
  static builder(): BitsBuilder<BitVector> {
    return new WordsBuilder(BitVector.fromWords);
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    return (this.blocks[cellOf(i >>> 5)] >>> i) & 1;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    // One word lies between `i` and the nearest start of a quarter. Its ones are added or, by a mask, subtracted.
    const { blocks } = this;
    const word = i >>> 5;
    const entry = Math.imul((word + 1) >>> 3, BLOCK_CELLS);
    const counted = (blocks[entry] + ((blocks[entry | 1] >>> (((word + 1) & 6) << 2)) & 255)) | 0;
    const backward = (i << 26) >> 31;
    const between = popcount(blocks[cellOf(word)] & ((-1 << i) ^ ~backward));
    // Each `| 0` spares an overflow check that would wait for the cache miss, and hold up the next query.
    return (((counted - backward) | 0) + (between ^ backward)) >>> 0;
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    return k < this.ones ? select(this.blocks, k, this.tables.oneSamples, SEEK_ONES) : -1;
  }

  select0(k: number): number {
    checkInteger('k', k);
    return k < this.length - this.ones ? select(this.blocks, k, this.tables.zeroSamples, SEEK_ZEROS) : -1;
  }

  /**
   * `rank1` of each position. Large batches run in WebAssembly where it is available; a `Uint32Array` is quickest.
   * @throws RangeError, naming the index of the first position outside [0, length].
   */
  rank1Many(positions: ArrayLike<number>): Uint32Array {
    return this.accelerate('rank1', positions) ?? rankEach(this, positions);
  }

  /** `select1` of each k, as `rank1Many`. The result is a `Float64Array` only if it holds a −1. */
  select1Many(ks: ArrayLike<number>): Uint32Array | Float64Array {
    return this.accelerate('select1', ks) ?? selectEach(this, ks);
  }

  private accelerate(task: Task, queries: ArrayLike<number>): Uint32Array | undefined {
    this.accelerator ??= new Accelerator(this.length, this.tables, (moved) => {
      this.tables = moved;
      this.blocks = moved.blocks;
    });
    return this.accelerator.run(task, queries);
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    checkInteger('position', i, 0, this.length);
    const rest = this.blocks[cellOf(i >>> 5)] >> i;
    return rest !== 0 ? i + lowestBit(rest) : nextOneByRank(this, i);
  }

  /** The first zero at or after `i`, which may be `length`; or −1. */
  nextZero(i: number): number {
    checkInteger('position', i, 0, this.length);
    const rest = ~this.blocks[cellOf(i >>> 5)] >> i;
    if (rest === 0) return this.select0(this.rank0(i));
    const found = i + lowestBit(rest);
    return found < this.length ? found : -1;
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    checkIndex('position', i, this.length);
    const rest = this.blocks[cellOf(i >>> 5)] << ~i;
    return rest !== 0 ? i - Math.clz32(rest) : previousOneByRank(this, i);
  }

  toRecord(): StructureRecord {
    const { length } = this;
    const { ones, blocks, oneSamples, zeroSamples } = this.tables;
    return { kind: 'BitVector', version: 1, fields: { length, ones, blocks, oneSamples, zeroSamples } };
  }

  static fromRecord(record: RecordReader): BitVector {
    record.expect('BitVector', 1);
    const length = record.integer('length', 0, MAX_DENSE_LENGTH);
    return new BitVector(length, {
      blocks: record.array('blocks', Int32Array, cellsFor(length)),
      ...readBlockSamples(record, SAMPLING, length),
    });
  }

  static fromBytes(bytes: Stored): BitVector {
    return BitVector.fromRecord(readRecord(bytes));
  }
}
