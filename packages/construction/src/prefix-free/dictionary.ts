import type { Symbols } from '@refrain/core';
import { checkAllocation, checkLimit, hashWord, withRoom } from '@refrain/core/toolkit';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { SymbolBuffer } from '../symbol-buffer.js';

const EMPTY = 0;
const WORD_BYTES = 4;

/** The advice that a `LimitError` gives when a parse grows too large. */
export const PAST_PARSE_LIMITS = 'split the input, or use the method online';

function hashSymbols(source: Symbols, start: number, end: number): number {
  let hash = end - start;
  for (let i = start; i < end; i++) hash = (Math.imul(hash, 0x9e3779b1) + source[i]) | 0;
  return hashWord(0, hash);
}

/** Compares `size` bytes, a word at a time. `size` must be at least one word. */
function sameBytes(a: DataView, startA: number, b: DataView, startB: number, size: number): boolean {
  const last = size - WORD_BYTES;
  for (let at = 0; at < last; at += WORD_BYTES) {
    if (a.getInt32(startA + at, true) !== b.getInt32(startB + at, true)) return false;
  }
  return a.getInt32(startA + last, true) === b.getInt32(startB + last, true);
}

/** Caches a `DataView` of the array that it was last given, since making one for each comparison is slow. */
class LatestView {
  private array: Symbols | undefined;
  private view: DataView = new DataView(new ArrayBuffer(0));

  of(array: Symbols): DataView {
    if (array !== this.array) this.view = new DataView(array.buffer, array.byteOffset, array.byteLength);
    this.array = array;
    return this.view;
  }
}

/** The distinct phrases of a parse, end to end, numbered in order of arrival. */
export class PhraseDictionary {
  count = 0;
  readonly symbols = new SymbolBuffer(2);
  /** Where each phrase starts in `symbols`, and where the last one ends. */
  starts = new Uint32Array(16);
  /** Open addressing, two cells a slot: a phrase's hash, and its number plus 1. */
  private slots = new Int32Array(2 * 16);
  private readonly sourceBytes = new LatestView();
  private readonly storedBytes = new LatestView();

  constructor(private readonly hashOf = hashSymbols) {}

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
  intern(source: Symbols, start: number, end: number): number {
    const { slots } = this;
    const hash = this.hashOf(source, start, end);
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== EMPTY; at = (at + 2) & mask) {
      const found = slots[at + 1] - 1;
      if (slots[at] === hash && this.lengthOf(found) === end - start && this.isAt(found, source, start, end))
        return found;
    }
    const phrase = this.add(source, start, end);
    slots[at] = hash;
    slots[at + 1] = phrase + 1;
    if (4 * this.count > slots.length) this.grow();
    return phrase;
  }

  lengthOf(phrase: number): number {
    return this.starts[phrase + 1] - this.starts[phrase];
  }

  /** Whether `source[start, end)` begins with `phrase`. Symbols of one width are compared a word at a time. */
  isAt(phrase: number, source: Symbols, start: number, end: number): boolean {
    const stored = this.symbols.array;
    const length = this.lengthOf(phrase);
    if (length > end - start) return false;
    const from = this.starts[phrase];
    const width = stored.BYTES_PER_ELEMENT;
    if (width === source.BYTES_PER_ELEMENT && width * length >= WORD_BYTES) {
      return sameBytes(
        this.sourceBytes.of(source),
        width * start,
        this.storedBytes.of(stored),
        width * from,
        width * length,
      );
    }
    for (let i = 0; i < length; i++) if (source[start + i] !== stored[from + i]) return false;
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
