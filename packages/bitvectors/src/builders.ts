import { checkInteger, checkLimit, lowestBit, withRoom } from '@refrain/core/toolkit';
import { checkDenseLength, checkWords, paddedWordsFor, writeField } from './words.js';

/**
 * Takes the bits of a bitvector from first to last. Each class of bitvector has a static `builder()`.
 * A call that throws appends nothing.
 *
 * @example
 * const bits = BitVector.builder().appendRun(1, 3).appendBit(0).appendOneAt(9).finish(20);
 * bits.select1(3); // 9
 */
export abstract class BitsBuilder<T> {
  private appended = 0;

  /** How many bits have been appended. */
  get length(): number {
    return this.appended;
  }

  appendBit(bit: number): this {
    return this.appendRun(bit, 1);
  }

  /** Appends `count` copies of `bit`, which is 0 or 1. */
  appendRun(bit: number, count: number): this {
    checkInteger('bit', bit, 0, 1);
    checkInteger('count', count);
    const start = this.extend(count);
    if (bit === 1 && count > 0) this.setRun(start, start + count);
    return this;
  }

  /** Appends the low `count` bits of a signed or unsigned 32-bit word, least significant first. */
  appendWord(word: number, count = 32): this {
    checkInteger('word', word, -(2 ** 31), 2 ** 32 - 1);
    checkInteger('count', count, 0, 32);
    this.setWord(this.extend(count), count === 32 ? word | 0 : word & ~(-1 << count));
    return this;
  }

  /** Appends zeros up to `position`, and a one there. */
  appendOneAt(position: number): this {
    checkInteger('position', position, this.appended);
    this.extend(position + 1 - this.appended);
    this.setRun(position, position + 1);
    return this;
  }

  /** The bits so far, filled up with zeros to `length`. The builder is unchanged, and can take more. */
  finish(length: number = this.appended): T {
    checkInteger('length', length, this.appended);
    this.reserve(length);
    return this.build(length);
  }

  /** Appends `count` zeros, and returns the position of the first. */
  private extend(count: number): number {
    const start = this.appended;
    this.reserve(start + count);
    this.appended = start + count;
    return start;
  }

  /** @throws LimitError unless `length` bits can be held. */
  protected abstract reserve(length: number): void;
  protected abstract setRun(start: number, end: number): void;
  protected abstract setWord(start: number, word: number): void;
  protected abstract build(length: number): T;
}

/** Holds the bits as they are, for the bitvectors that are built from words. */
export class WordsBuilder<T> extends BitsBuilder<T> {
  private words: Int32Array = new Int32Array(0);

  constructor(private readonly fromWords: (length: number, words: Int32Array) => T) {
    super();
  }

  protected reserve(length: number): void {
    checkDenseLength(length);
    this.words = withRoom(this.words, paddedWordsFor(length));
  }

  protected setRun(start: number, end: number): void {
    for (let at = start; at < end; at += 32) writeField(this.words, at, -1 >>> (32 - Math.min(32, end - at)));
  }

  protected setWord(start: number, word: number): void {
    writeField(this.words, start, word);
  }

  protected build(length: number): T {
    return this.fromWords(length, this.words);
  }
}

const DIGIT = 128;
const MAX_DIGITS = 8;

/**
 * Ascending integers, kept until their number and size are known. Each is stored as its distance from the one before,
 * seven bits to a byte, low bits first. The top bit of a byte says that another follows.
 */
class GapList {
  length = 0;
  last = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private used = 0;

  push(value: number): void {
    this.bytes = withRoom(this.bytes, this.used + MAX_DIGITS);
    let gap = value - this.last;
    for (; gap >= DIGIT; gap = Math.floor(gap / DIGIT)) this.bytes[this.used++] = gap | DIGIT;
    this.bytes[this.used++] = gap;
    this.last = value;
    this.length++;
  }

  forEach(visit: (value: number, index: number) => void): void {
    const { bytes, length } = this;
    for (let index = 0, at = 0, value = 0; index < length; index++) {
      let scale = 1;
      for (; bytes[at] >= DIGIT; scale *= DIGIT) value += (bytes[at++] - DIGIT) * scale;
      value += bytes[at++] * scale;
      visit(value, index);
    }
  }
}

/** The maximal runs of ones in `length` bits. */
export interface Runs {
  readonly length: number;
  readonly count: number;
  readonly ones: number;
  /** Where the last run ends, or 0. */
  readonly end: number;
  forEach(visit: (start: number, end: number) => void): void;
}

/**
 * The builder of the sparse and the run-length bitvector. It holds a few bytes for each run of ones, whatever the
 * length.
 */
export class RunsBuilder<T> extends BitsBuilder<T> {
  /** The start and the end of every run, except the end of the last run, which may still grow. */
  private readonly edges = new GapList();
  private end = 0;
  private ones = 0;

  constructor(private readonly fromRuns: (runs: Runs) => T) {
    super();
  }

  /** Appends the first `length` bits of `words`. */
  appendWords(length: number, words: Uint32Array | Int32Array): this {
    checkWords(length, words);
    for (let word = 0; 32 * word < length; word++) this.appendWord(words[word], Math.min(32, length - 32 * word));
    return this;
  }

  protected reserve(length: number): void {
    checkLimit('the length of a bitvector', length, Number.MAX_SAFE_INTEGER);
  }

  protected setRun(start: number, end: number): void {
    if (this.ones > 0 && start > this.end) this.edges.push(this.end);
    if (this.ones === 0 || start > this.end) this.edges.push(start);
    this.end = end;
    this.ones += end - start;
  }

  protected setWord(start: number, word: number): void {
    for (let rest = word; rest !== 0; ) {
      // Adding its lowest bit clears a run, and carries into the position after it.
      const carried = (rest + (rest & (~rest + 1))) | 0;
      this.setRun(start + lowestBit(rest), start + (carried === 0 ? 32 : lowestBit(carried)));
      rest &= carried;
    }
  }

  protected build(length: number): T {
    const { edges, ones, end } = this;
    const forEach: Runs['forEach'] = (visit) => {
      let start = 0;
      edges.forEach((edge, index) => {
        if (index % 2 === 0) start = edge;
        else visit(start, edge);
      });
      if (ones > 0) visit(start, end);
    };
    return this.fromRuns({ length, count: Math.ceil(edges.length / 2), ones, end, forEach });
  }
}

/**
 * Takes integers that never decrease, and holds a byte for each seven bits of the gaps between them.
 *
 * @example
 * const squares = EliasFano.builder().append(1).append(4).append(9).finish();
 * squares.get(2); // 9
 */
export interface SortedBuilder<T> {
  /** How many values have been appended. */
  readonly length: number;
  /** @throws RangeError if `value` is less than the one before it. */
  append(value: number): this;
  /** The values so far. The builder is unchanged, and can take more. */
  finish(): T;
}

export class GapsBuilder<T> implements SortedBuilder<T> {
  private readonly values = new GapList();

  constructor(private readonly fromGaps: (values: GapList) => T) {}

  get length(): number {
    return this.values.length;
  }

  append(value: number): this {
    checkInteger('value', value, this.values.last);
    this.values.push(value);
    return this;
  }

  finish(): T {
    return this.fromGaps(this.values);
  }
}
