import { checkInteger } from '@refrain/core/toolkit';
import { GapList } from './gap-list.js';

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
