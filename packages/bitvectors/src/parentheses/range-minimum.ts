import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkArray, checkLimit, checkRange, describeValue, withRoom } from '@refrain/core/toolkit';
import { Excess, MAX_PARENTHESES, wordsFor } from './excess.js';

/**
 * Where the minimum of any range of an array lies, in O(log n) time and 2.27 bits a value. The values are not kept.
 *
 * The parentheses trace a stack: each value pops those above it, and is then pushed. The minimum of a range is the last
 * of its values to be pushed at the least depth. Fischer and Heun 2011, as simplified by Ferrada and Navarro 2017.
 *
 * @example
 * const minima = RangeMinimum.from([3, 1, 4, 1, 5]);
 * minima.argMin(0, 5); // 1
 * minima.argMin(2, 5); // 3
 */
export class RangeMinimum extends Structure {
  readonly length: number;

  private constructor(private readonly excess: Excess) {
    super();
    this.length = excess.length / 2;
  }

  /** Any numbers but NaN will do. For maxima, negate them. */
  static from(values: ArrayLike<number>): RangeMinimum {
    checkArray('values', values);
    checkLimit('the length of a RangeMinimum', values.length, MAX_PARENTHESES / 2);
    const words = new Int32Array(wordsFor(2 * values.length));
    let stack = new Float64Array(0);
    for (let i = 0, depth = 0, position = 0; i < values.length; i++, position++) {
      const value = values[i];
      if (typeof value !== 'number' || Number.isNaN(value)) {
        const Refusal = typeof value === 'number' ? RangeError : TypeError;
        throw new Refusal(`values[${i}] must be a number, but is ${describeValue(value)}`);
      }
      for (; depth > 0 && stack[depth - 1] > value; depth--) position++;
      stack = withRoom(stack, depth + 1);
      stack[depth++] = value;
      words[position >>> 5] |= 1 << position;
    }
    return new RangeMinimum(new Excess(2 * values.length, words));
  }

  /** The index of the least value in [start, end), the first if there are several; or −1 if the range is empty. */
  argMin(start: number, end: number): number {
    checkRange(start, end, this.length);
    if (end - start < 2) return start < end ? start : -1;
    const { excess } = this;
    const first = excess.openings.select(start);
    const last = excess.openings.select(end - 1);
    const atLast = 2 * (end - 1) - last;
    const fall = excess.fallBefore(first, last, 2 * start - first, atLast);
    return (excess.backward(last, fall) + atLast - fall) / 2;
  }

  toRecord(): StructureRecord {
    return { kind: 'RangeMinimum', version: 1, fields: this.excess.fields() };
  }

  static fromRecord(record: RecordReader): RangeMinimum {
    const excess = Excess.fromRecord(record.expect('RangeMinimum', 1));
    record.check(excess.length === 2 * excess.openings.total, 'length');
    return new RangeMinimum(excess);
  }

  static fromBytes(bytes: Stored): RangeMinimum {
    return RangeMinimum.fromRecord(readRecord(bytes));
  }
}
