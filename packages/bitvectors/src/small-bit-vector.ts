// The tables that give a `SmallBitVector` its rank and select. A block is 256 bits, and a region 256 blocks.
//
//   regions[r]     32 bits: ones before region r
//   counts[block]  16 bits: ones before the block in its region. One more entry stands for the end of the last block.
//   samples[j]     the block that holds the one (or zero) with 8192·j before it; then the last block
import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, highestBit, lowestBit, popcount } from '@refrain/core/toolkit';
import {
  type BlockSamples,
  likelyWord,
  probeFrom,
  readBlockSamples,
  remaining,
  type Sampling,
  sampleBlocks,
} from './block-samples.js';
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
  prefetch,
  SEEK_ONES,
  SEEK_ZEROS,
} from './words.js';

const REGION_SHIFT = 8;
const SAMPLE_SHIFT = 13;
const SAMPLING: Sampling = { blockBits: BLOCK_BITS, shift: SAMPLE_SHIFT };

interface SmallTables extends BlockSamples {
  readonly words: Int32Array;
  readonly regions: Uint32Array;
  readonly counts: Uint16Array;
}

/** The tables of `words`, which fill whole blocks and are zero from bit `length` on. */
function buildSmallTables(length: number, words: Int32Array): SmallTables {
  const blocks = blocksFor(length);
  const regions = new Uint32Array((blocks >>> REGION_SHIFT) + 1);
  const counts = new Uint16Array(blocks + 1);
  let ones = 0;
  for (let block = 1, word = 0; block <= blocks; block++) {
    for (; word < block * BLOCK_WORDS; word++) ones += popcount(words[word]);
    const region = block >>> REGION_SHIFT;
    if (block === region << REGION_SHIFT) regions[region] = ones;
    counts[block] = ones - regions[region];
  }
  const onesBefore = (block: number) => regions[block >>> REGION_SHIFT] + counts[block];
  return { words, regions, counts, ...sampleBlocks(SAMPLING, length, ones, onesBefore) };
}

function readSmallTables(record: RecordReader, length: number): SmallTables {
  const blocks = blocksFor(length);
  return {
    words: record.array('words', Int32Array, blocks * BLOCK_WORDS),
    regions: record.array('regions', Uint32Array, (blocks >>> REGION_SHIFT) + 1),
    counts: record.array('counts', Uint16Array, blocks + 1),
    ...readBlockSamples(record, SAMPLING, length),
  };
}

/**
 * A plain bitvector of up to 2^32 − 1 bits, in 1.067 bits a bit.
 *
 * `rank` takes O(1) time: it counts at most four words from the nearer end of a block. `select` searches the blocks
 * between every 8192nd occurrence: O(1) time where the bits are evenly spread, and O(log n) at worst. Jacobson 1989.
 *
 * @example
 * const bits = SmallBitVector.fromPositions(10, [1, 4, 5]);
 * bits.rank1(5); // 2
 */
export class SmallBitVector extends Structure implements Bits {
  readonly ones: number;

  private constructor(
    readonly length: number,
    private readonly tables: SmallTables,
  ) {
    super();
    this.ones = tables.ones;
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): SmallBitVector {
    return new SmallBitVector(length, buildSmallTables(length, blocksFromPositions(length, sortedOnes)));
  }

  /** The first `length` bits of `words`, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): SmallBitVector {
    return new SmallBitVector(length, buildSmallTables(length, blocksFromWords(length, words)));
  }

  /** Takes the bits piece by piece. */
  static builder(): BitsBuilder<SmallBitVector> {
    return new WordsBuilder(SmallBitVector.fromWords);
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    return (this.tables.words[i >>> 5] >>> i) & 1;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    const { words } = this.tables;
    const word = i >>> 5;
    // All ones in the second half of a block, where the bits from `i` on are taken from the next block's count.
    const backward = (i << (32 - BLOCK_SHIFT)) >> 31;
    let between = popcount(words[word] & (~(-1 << i) ^ backward));
    // Up to three whole words lie between `word` and that end of the block. Masks choose them, not branches.
    const whole = (word ^ backward) & 3;
    const end = (word & ~3) ^ (backward & 3);
    for (let j = 0; j < 3; j++) between += popcount(words[end ^ j] & ((j - whole) >> 31));
    return this.onesBefore((i >>> BLOCK_SHIFT) - backward) + (between ^ backward) - backward;
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    return k < this.ones ? this.select(k, this.tables.oneSamples, SEEK_ONES) : -1;
  }

  select0(k: number): number {
    checkInteger('k', k);
    return k < this.length - this.ones ? this.select(k, this.tables.zeroSamples, SEEK_ZEROS) : -1;
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    checkInteger('position', i, 0, this.length);
    const rest = this.tables.words[i >>> 5] >> i;
    return rest !== 0 ? i + lowestBit(rest) : nextOneByRank(this, i);
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    checkIndex('position', i, this.length);
    const rest = this.tables.words[i >>> 5] << ~i;
    return rest !== 0 ? i - Math.clz32(rest) : previousOneByRank(this, i);
  }

  private onesBefore(block: number): number {
    return this.tables.regions[block >>> REGION_SHIFT] + this.tables.counts[block];
  }

  private select(k: number, samples: Uint32Array, seek: number): number {
    const { words } = this.tables;
    const last = samples[(k >>> SAMPLE_SHIFT) + 1] | 0;
    let block = samples[k >>> SAMPLE_SHIFT] | 0;
    prefetch(words, likelyWord(k, block, last, SAMPLE_SHIFT));
    for (let step = 1 << highestBit((last - block) | 64); step > 0; step >>= 1) {
      const probe = probeFrom(block, step, last);
      block ^= (block ^ probe) & ~(remaining(k, probe << BLOCK_SHIFT, this.onesBefore(probe), seek) >> 31);
    }
    let rest = remaining(k, block << BLOCK_SHIFT, this.onesBefore(block), seek);
    let word = block * BLOCK_WORDS;
    // The loop has a fixed length, to avoid a branch. Once `word` is the right one, later rounds leave it unchanged.
    for (let round = 1; round < BLOCK_WORDS; round++) {
      const inWord = popcount(words[word] ^ seek);
      const passed = ~((rest - inWord) >> 31);
      rest -= inWord & passed;
      word -= passed;
    }
    return word * 32 + selectInWord(words[word] ^ seek, rest);
  }

  toRecord(): StructureRecord {
    return { kind: 'SmallBitVector', version: 1, fields: { length: this.length, ...this.tables } };
  }

  static fromRecord(record: RecordReader): SmallBitVector {
    const length = record.expect('SmallBitVector', 1).integer('length', 0, MAX_DENSE_LENGTH);
    return new SmallBitVector(length, readSmallTables(record, length));
  }

  static fromBytes(bytes: Stored): SmallBitVector {
    return SmallBitVector.fromRecord(readRecord(bytes));
  }
}
