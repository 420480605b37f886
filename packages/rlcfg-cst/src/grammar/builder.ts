import type { BuildControl } from '@refrain/core';
import { checkArray, checkInteger, checkLimit, report } from '@refrain/core/toolkit';
import type { Grammar } from './grammar.js';
import { Recompressor } from './recompressor.js';

/** Takes a sequence value by value, in memory that follows the size of its grammar. */
export interface GrammarBuilder<T> {
  /** How many values have been appended. */
  readonly length: number;
  /** Appends `value`, by default once. It takes O(1) time on average, whatever `times` is. */
  append(value: number, times?: number): this;
  /** The result. The builder takes nothing more afterwards. */
  finish(): T;
}

export const VALUES_PER_REPORT = 2 ** 20;

/** Builds the grammar of safe integers, or that of the differences between integers that are not negative. */
export class Builder<T> implements GrammarBuilder<T> {
  length = 0;
  private recompressor: Recompressor | undefined = new Recompressor();
  private last = 0;
  private readonly least: number;

  constructor(
    private readonly stores: 'values' | 'differences',
    private readonly wrap: (grammar: Grammar) => T,
  ) {
    this.least = stores === 'values' ? Number.MIN_SAFE_INTEGER : 0;
  }

  append(value: number, times = 1): this {
    const recompressor = this.unfinished();
    checkInteger('value', value, this.least);
    checkInteger('times', times);
    checkLimit('the length of a sequence', this.length + times, Number.MAX_SAFE_INTEGER);
    if (times === 0) return this;
    if (this.stores === 'values') {
      recompressor.append(value, times);
    } else {
      recompressor.append(value - this.last, 1);
      if (times > 1) recompressor.append(0, times - 1);
      this.last = value;
    }
    this.length += times;
    return this;
  }

  /** Appends all of `values`, and finishes. */
  build(values: ArrayLike<number>, control: BuildControl): T {
    checkArray('values', values);
    for (let i = 0; i < values.length; i++) {
      if (i % VALUES_PER_REPORT === 0) report(control, 'recompressing', i, values.length);
      const value = values[i];
      if (!(Number.isSafeInteger(value) && value >= this.least)) checkInteger(`values[${i}]`, value, this.least);
      this.append(value);
    }
    return this.finish();
  }

  finish(): T {
    const recompressor = this.unfinished();
    this.recompressor = undefined;
    return this.wrap(recompressor.finish());
  }

  private unfinished(): Recompressor {
    if (this.recompressor === undefined) throw new TypeError('this build has ended; make a new builder');
    return this.recompressor;
  }
}
