import {
  type Bits,
  type Engine,
  type EngineOptions,
  type EngineReport,
  type RecordReader,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkIntegers, lowestBit, popcount } from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { BatchKernels } from './batch.js';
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
export class BitVector extends Structure implements Bits, EngineReport {
  readonly ones: number;
  /** What runs `rank1Many` and `select1Many`. A single query always runs in JavaScript. */
  readonly engine: Engine;
  readonly engineReason: string | undefined;
  private readonly kernels: BatchKernels | undefined;
  private readonly tables: BitTables;
  /** `tables.blocks`, which rank thus reaches with one load fewer. */
  private readonly blocks: Int32Array;

  private constructor(
    readonly length: number,
    tables: BitTables,
    options: EngineOptions,
  ) {
    super();
    const placed = BatchKernels.place(length, tables, options);
    this.kernels = typeof placed === 'string' ? undefined : placed;
    this.engine = this.kernels ? 'webassembly' : 'javascript';
    this.engineReason = typeof placed === 'string' ? placed : undefined;
    this.tables = this.kernels?.tables ?? tables;
    this.ones = tables.ones;
    this.blocks = this.tables.blocks;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>, options: EngineOptions = {}): BitVector {
    return new BitVector(length, buildTables(length, blocksFromPositions(length, sortedOnes)), options);
  }

  /** The first `length` bits of `words`. Bit i is bit i mod 32 of word ⌊i / 32⌋, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array, options: EngineOptions = {}): BitVector {
    return new BitVector(length, buildTables(length, blocksFromWords(length, words)), options);
  }

  /** Takes the bits piece by piece. */
  static builder(options: EngineOptions = {}): BitsBuilder<BitVector> {
    return new WordsBuilder((length, words) => BitVector.fromWords(length, words, options));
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
   * `rank1` of each position. In WebAssembly that is several times as fast as single queries; a `Uint32Array` is quickest.
   * @throws RangeError, naming the index of the first position outside [0, length].
   */
  rank1Many(positions: ArrayLike<number>): Uint32Array {
    const found = this.kernels?.run('rank1', positions);
    if (found) return found;
    checkIntegers('positions', positions, this.length + 1);
    const ranks = new Uint32Array(positions.length);
    for (let j = 0; j < ranks.length; j++) ranks[j] = this.rank1(positions[j]);
    return ranks;
  }

  /** `select1` of each k, as `rank1Many`. The result is a `Float64Array` only if it holds a −1. */
  select1Many(ks: ArrayLike<number>): Uint32Array | Float64Array {
    const found = this.kernels?.run('select1', ks);
    if (found) return found;
    const allFound = checkIntegers('ks', ks) < this.ones || ks.length === 0;
    const positions = allFound ? new Uint32Array(ks.length) : new Float64Array(ks.length);
    for (let j = 0; j < positions.length; j++) positions[j] = this.select1(ks[j]);
    return positions;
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

  static fromRecord(record: RecordReader, options: EngineOptions = {}): BitVector {
    record.expect('BitVector', 1);
    const length = record.integer('length', 0, MAX_DENSE_LENGTH);
    return new BitVector(
      length,
      {
        blocks: record.array('blocks', Int32Array, cellsFor(length)),
        ...readBlockSamples(record, SAMPLING, length),
      },
      options,
    );
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): BitVector {
    return BitVector.fromRecord(readTables(bytes, ['BitVector'], options), options);
  }
}
