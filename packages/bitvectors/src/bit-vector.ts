// The tables of a `BitVector`. A block is 256 bits, in four quarters of two words. Its counts lie beside its bits, so
// that a rank misses the cache once. assembly/index.ts reads the same layout.
//
//   blocks      ┌───────────────────────┬──────────┬────────┬─────┬────────┐
//               │ ones before the block │ quarters │ word 0 │  …  │ word 7 │
//               └───────────────────────┴──────────┴────────┴─────┴────────┘
//   quarters    byte q: the ones in the block before quarter q
//   samples[j]  the position of the one (or zero) with 512·j before it; then the length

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
import { BatchKernels, type BitTables } from './batch.js';
import { readBlockSamples, remaining, type Sampling, sampleBlocks } from './block-samples.js';
import { type BitsBuilder, WordsBuilder } from './builders.js';
import { nextOneByRank, previousOneByRank } from './neighbours.js';
import { selectInWord } from './select-in-word.js';
import {
  BLOCK_BITS,
  BLOCK_SHIFT,
  BLOCK_WORDS,
  blocksFor,
  blocksFromPositions,
  blocksFromWords,
  MAX_DENSE_LENGTH,
  SEEK_ONES,
  SEEK_ZEROS,
} from './words.js';

const SAMPLE_SHIFT = 9;
const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

const COUNT_CELLS = 2;
const BLOCK_CELLS = COUNT_CELLS + BLOCK_WORDS;

/** One cell follows the last block, with the count of all ones. */
function cellsFor(length: number): number {
  return blocksFor(length) * BLOCK_CELLS + 1;
}

/** Where `blocks` holds the word with this number. */
function cellOf(word: number): number {
  return (word + ((word >>> 3) << 1) + COUNT_CELLS) | 0;
}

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
  readonly isPlain = true;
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

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
function buildTables(length: number, words: Int32Array): BitTables {
  const blocks = new Int32Array(cellsFor(length));
  let ones = 0;
  for (let entry = 0, word = 0; entry < blocks.length - 1; entry += BLOCK_CELLS) {
    let inBlock = 0;
    let quarters = 0;
    for (let quarter = 0; quarter < 4; quarter++, word += 2) {
      quarters |= inBlock << (8 * quarter);
      inBlock += popcount(words[word]) + popcount(words[word + 1]);
      blocks[cellOf(word)] = words[word];
      blocks[cellOf(word) + 1] = words[word + 1];
    }
    blocks[entry] = ones;
    blocks[entry + 1] = quarters;
    ones += inBlock;
  }
  blocks[blocks.length - 1] = ones;
  const { oneSamples, zeroSamples } = sampleBlocks(
    SAMPLING,
    length,
    ones,
    (block) => blocks[block * BLOCK_CELLS] >>> 0,
  );
  blocksToPositions(oneSamples, blocks, length, SEEK_ONES);
  blocksToPositions(zeroSamples, blocks, length, SEEK_ZEROS);
  return { ones, blocks, oneSamples, zeroSamples };
}

function blocksToPositions(samples: Uint32Array, blocks: Int32Array, length: number, seek: number): void {
  for (let j = 0; j < samples.length - 1; j++) {
    samples[j] = selectInBlock(blocks, samples[j], restAt(blocks, samples[j], j << SAMPLE_SHIFT, seek), seek);
  }
  samples[samples.length - 1] = length;
}

/** `k` minus the number of sought bits before `block`. */
function restAt(blocks: Int32Array, block: number, k: number, seek: number): number {
  return remaining(k, block << BLOCK_SHIFT, blocks[Math.imul(block, BLOCK_CELLS)], seek);
}

/**
 * The position of occurrence `k`, which must exist. Where the bits are evenly spread, interpolation finds its block.
 */
function select(blocks: Int32Array, k: number, samples: Uint32Array, seek: number): number {
  const first = samples[k >>> SAMPLE_SHIFT] | 0;
  const last = samples[(k >>> SAMPLE_SHIFT) + 1] | 0;
  // If the product overflows, the guess is poor but still lies between the samples.
  let block = (first + (Math.imul(last - first, k & ~(-1 << SAMPLE_SHIFT)) >>> SAMPLE_SHIFT)) >>> BLOCK_SHIFT;
  if (restAt(blocks, block, k, seek) < 0) block = search(blocks, k, seek, block - 1, first >>> BLOCK_SHIFT, block - 1);
  else if (restAt(blocks, block + 1, k, seek) >= 0)
    block = search(blocks, k, seek, block + 1, block + 1, last >>> BLOCK_SHIFT);
  return selectInBlock(blocks, block, restAt(blocks, block, k, seek), seek);
}

/** The block from `first` to `last` that holds occurrence `k`: `likely`, or else by binary search. */
function search(blocks: Int32Array, k: number, seek: number, likely: number, first: number, last: number): number {
  if (restAt(blocks, likely, k, seek) >= 0 && restAt(blocks, likely + 1, k, seek) < 0) return likely;
  let block = first;
  for (let choices = last - first + 1; choices > 1; choices -= choices >>> 1) {
    block += (choices >>> 1) & ~(restAt(blocks, block + (choices >>> 1), k, seek) >> 31);
  }
  return block;
}

function selectInBlock(blocks: Int32Array, block: number, k: number, seek: number): number {
  const entry = Math.imul(block, BLOCK_CELLS);
  const ones = blocks[entry | 1];
  const quarters = seek === SEEK_ONES ? ones : (0xc0804000 - ones) | 0;
  const quarter =
    (3 +
      ((k - ((quarters >>> 8) & 255)) >> 31) +
      ((k - ((quarters >>> 16) & 255)) >> 31) +
      ((k - (quarters >>> 24)) >> 31)) |
    0;
  const rest = (k - ((quarters >>> (quarter << 3)) & 255)) | 0;
  const cell = (entry + COUNT_CELLS + (quarter << 1)) | 0;
  const inFirst = popcount(blocks[cell] ^ seek);
  const inSecond = ~((rest - inFirst) >> 31);
  const inWord = selectInWord(blocks[(cell - inSecond) | 0] ^ seek, (rest - (inFirst & inSecond)) | 0);
  return ((block << BLOCK_SHIFT) | (quarter << 6) | (inSecond & 32) | inWord) >>> 0;
}
