import { checkInteger } from '@refrain/core/toolkit';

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
