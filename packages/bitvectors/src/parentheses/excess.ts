import type { Field, RecordReader } from '@refrain/core';
import { Marks, OPENINGS } from './marks.js';
import { MinTree } from './min-tree.js';
import { BLOCK_BITS, BLOCK_SHIFT, BLOCK_WORDS, scanBackward, scanForward, scanLowest, UNREACHED } from './scan.js';

/** This limit keeps positions and excesses within 32-bit integers. */
export const MAX_PARENTHESES = 2 ** 31 - 2 * BLOCK_BITS;

const NO_TIMES = /* @__PURE__ */ new Int32Array(0);

/** The words for `length` parentheses: whole blocks, including one for position `length`. */
export function wordsFor(length: number): number {
  return (Math.floor(length / BLOCK_BITS) + 1) * BLOCK_WORDS;
}

/** Searches by excess in a sequence of parentheses, in O(log n) time. `scan.ts` defines the terms. */
export class Excess {
  readonly openings: Marks;
  private readonly tree: MinTree;
  private readonly minima: Int32Array;

  /** `words` have the size that `wordsFor` gives, and are zero from bit `length` on. */
  constructor(
    readonly length: number,
    readonly words: Int32Array,
    stored?: RecordReader,
  ) {
    this.tree = new MinTree(words.length / BLOCK_WORDS);
    this.openings = new Marks(words, OPENINGS, stored?.array('openings', Int32Array, this.tree.blocks + 1));
    this.minima =
      stored?.array('minima', Int32Array, this.tree.nodes) ??
      this.tree.buildMinima((block) => scanLowest(words, block * BLOCK_BITS, this.endOf(block), this.atBlock(block)));
  }

  static fromRecord(record: RecordReader): Excess {
    const length = record.integer('length', 0, MAX_PARENTHESES);
    return new Excess(length, record.array('words', Int32Array, wordsFor(length)), record);
  }

  fields(): Record<string, Field> {
    return { length: this.length, words: this.words, openings: this.openings.counts, minima: this.minima };
  }

  /** The table that `count` and `select` need: how often each node of the tree reaches its least excess. */
  times(stored?: RecordReader): Int32Array {
    const timesIn = (block: number) => ~this.scanBlock(block, this.endOf(block), this.minima[block], UNREACHED);
    return stored?.array('times', Int32Array, this.tree.nodes) ?? this.tree.buildTimes(this.minima, timesIn);
  }

  at(position: number): number {
    return 2 * this.openings.rank(position) - position;
  }

  /** The first bit from `start` on after which the excess is `fall` below that at `start`, or a negative number. */
  forward(start: number, fall: number): number {
    const block = start >>> BLOCK_SHIFT;
    // Most searches end nearby, and then need no rank.
    const near = scanForward(this.words, start, this.endOf(block), 0, -fall, 0);
    return near >= 0 ? near : this.selectFrom(block + 1, this.at(start) - fall, 0, NO_TIMES);
  }

  /** The last position up to `end` whose excess is at least `fall` below that at `end`, or −1. */
  backward(end: number, fall: number): number {
    const near = scanBackward(this.words, end & -BLOCK_BITS, end, 0, -fall);
    if (near >= 0) return near + 1;
    const target = this.at(end) - fall;
    if (target < 0) return -1;
    const block = this.tree.backward(this.minima, end >>> BLOCK_SHIFT, target);
    if (block < 0) return 0;
    return scanBackward(this.words, block * BLOCK_BITS, this.endOf(block), this.atBlock(block + 1), target) + 1;
  }

  /** How far the least excess at a position from `start` to `end`, both included, lies below that at `end`. */
  fallBefore(start: number, end: number, atStart: number, atEnd: number): number {
    const first = start >>> BLOCK_SHIFT;
    const last = end >>> BLOCK_SHIFT;
    let lowest = Math.min(atStart, atEnd, this.tree.lowest(this.minima, first + 1, last));
    if (this.minima[first] < lowest) {
      lowest = Math.min(lowest, scanLowest(this.words, start, Math.min(end, this.endOf(first)), atStart));
    }
    if (last > first && this.minima[last] < lowest) {
      lowest = Math.min(lowest, scanLowest(this.words, last * BLOCK_BITS, end, this.atBlock(last)));
    }
    return atEnd - lowest;
  }

  /** How many bits in [start, end) return the excess to what it is at `start`. None may take it lower. */
  count(start: number, end: number, times: Int32Array): number {
    const first = start >>> BLOCK_SHIFT;
    const last = end >>> BLOCK_SHIFT;
    const near = ~scanForward(this.words, start, Math.min(end, this.endOf(first)), 0, 0, UNREACHED);
    if (first === last) return near;
    const target = this.at(start);
    const between = ~this.tree.forward(this.minima, times, first + 1, last, target, UNREACHED);
    return near + between + ~this.scanBlock(last, end, target, UNREACHED);
  }

  /** The bit from `start` on that returns the excess to what it is at `start` after `k` others have. There must be one. */
  select(start: number, k: number, times: Int32Array): number {
    const block = start >>> BLOCK_SHIFT;
    const near = scanForward(this.words, start, this.endOf(block), 0, 0, k);
    return near >= 0 ? near : this.selectFrom(block + 1, this.at(start), k - ~near, times);
  }

  private selectFrom(first: number, target: number, k: number, times: Int32Array): number {
    const block = this.tree.forward(this.minima, times, first, this.tree.blocks, target, k);
    if (block < 0) return -1;
    const skipped = k === 0 ? 0 : ~this.tree.forward(this.minima, times, first, block, target, UNREACHED);
    return this.scanBlock(block, this.endOf(block), target, k - skipped);
  }

  private scanBlock(block: number, end: number, target: number, k: number): number {
    return scanForward(this.words, block * BLOCK_BITS, end, this.atBlock(block), target, k);
  }

  private atBlock(block: number): number {
    return 2 * this.openings.counts[block] - block * BLOCK_BITS;
  }

  private endOf(block: number): number {
    return Math.min((block + 1) * BLOCK_BITS, this.length);
  }
}
