import type { Integers } from '@refrain/core';
import { checkLimit, withRoom } from '@refrain/core/toolkit';

export const MAX_PHRASE_LENGTH = 2 ** 16 - 1;
/** The most phrases, and the most cells in the reference. */
export const MAX_ENTRIES = 2 ** 30;

/** An array as shifted copies of parts of `reference`. */
export interface Parse {
  readonly reference: Integers;
  /** The value of each phrase's first cell. The others are as far from it as their sources are from its source. */
  readonly firsts: Integers;
  /** Where in the reference each phrase starts. */
  readonly sources: Int32Array;
  readonly lengths: Uint16Array;
}

/** A growing list of phrases. */
export class Phrases {
  count = 0;
  firsts = new Float64Array(0);
  sources = new Int32Array(0);
  lengths = new Uint16Array(0);

  push(first: number, source: number, length: number): void {
    const phrase = this.count++;
    if (phrase === this.lengths.length) {
      checkLimit('the number of phrases in a RelativeLzArray', this.count, MAX_ENTRIES);
      this.firsts = withRoom(this.firsts, this.count);
      this.sources = withRoom(this.sources, this.count);
      this.lengths = withRoom(this.lengths, this.count);
    }
    this.firsts[phrase] = first;
    this.sources[phrase] = source;
    this.lengths[phrase] = length;
  }
}
