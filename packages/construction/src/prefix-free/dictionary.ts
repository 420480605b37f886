import type { Symbols } from '@refrain/core';
import { checkAllocation, checkLimit, withRoom } from '@refrain/core/internal';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { SymbolBuffer } from '../symbol-buffer.js';

const EMPTY = 0;

/** The way round the limits of a parse. */
export const PAST_PARSE_LIMITS = 'split the input, or use the method online';

/** The distinct phrases of a parse, end to end, numbered in order of arrival. */
export class PhraseDictionary {
  count = 0;
  readonly symbols = new SymbolBuffer(2);
  /** Where each phrase starts in `symbols`, and where the last one ends. */
  starts = new Uint32Array(16);
  /** Open addressing, two cells a slot: a phrase's hash, and its number plus 1. */
  private slots = new Int32Array(2 * 16);

  /** Stores `source[start, end)` as a new phrase that no lookup will find, and returns its number. */
  add(source: Symbols, start: number, end: number): number {
    const length = this.symbols.length + end - start;
    checkLimit('the total length of the distinct phrases', length, MAX_SORTED_LENGTH, PAST_PARSE_LIMITS);
    this.symbols.append(source.subarray(start, end));
    this.starts = withRoom(this.starts, this.count + 2);
    this.starts[this.count + 1] = this.symbols.length;
    return this.count++;
  }

  /** The number of the phrase `source[start, end)`, which is added if it is new. Equal hashes are never trusted. */
  intern(source: Symbols, start: number, end: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== EMPTY; at = (at + 2) & mask) {
      if (slots[at] === hash && this.holds(slots[at + 1] - 1, source, start, end)) return slots[at + 1] - 1;
    }
    const phrase = this.add(source, start, end);
    slots[at] = hash;
    slots[at + 1] = phrase + 1;
    if (4 * this.count > slots.length) this.grow();
    return phrase;
  }

  private holds(phrase: number, source: Symbols, start: number, end: number): boolean {
    const stored = this.symbols.array;
    const shift = (this.starts[phrase] - start) | 0;
    if (this.starts[phrase + 1] !== end + shift) return false;
    for (let i = start; i < end; i++) if (source[i] !== stored[i + shift]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    checkAllocation(2 * old.length, old.BYTES_PER_ELEMENT);
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      let at = (old[from] << 1) & mask;
      while (slots[at + 1] !== EMPTY) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
