// Typed arrays and their 32-bit words: allocating, searching and ordering them, texts as such arrays, and counting bits.
import type { Integers, Symbols, Text } from '../interfaces.js';
import { checkIntegers, checkLimit, describeValue } from './checks.js';
import { checkMemory, MIN_CHECKED_BYTES } from './memory.js';

/** The most elements that one typed array holds on every supported engine. */
export const MAX_ARRAY_LENGTH = 2 ** 32 - 1;

/**
 * Call this before making a large array. It throws a `LimitError` if no typed array can be that long or, within
 * `withinMemory`, if there is no memory for it.
 */
export function checkAllocation(length: number, bytesPerElement: number): void {
  checkLimit('the length of an array', length, MAX_ARRAY_LENGTH);
  if (length * bytesPerElement >= MIN_CHECKED_BYTES) checkMemory(length * bytesPerElement);
}

/** `length` zeros, in the narrower kind of array that can hold `largest`. */
export function integerArray(length: number, largest: number): Integers {
  checkAllocation(length, largest < 2 ** 32 ? 4 : 8);
  return largest < 2 ** 32 ? new Uint32Array(length) : new Float64Array(length);
}

type Growable = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

/** `array` if it has `needed` elements, and otherwise a copy with that many and room to spare. */
export function withRoom<T extends Growable>(array: T, needed: number): T {
  if (needed <= array.length) return array;
  const length = Math.max(needed, Math.min(Math.ceil(array.length * 1.5), MAX_ARRAY_LENGTH), 16);
  checkAllocation(length, array.BYTES_PER_ELEMENT);
  const grown = new (array.constructor as new (length: number) => T)(length);
  grown.set(array);
  return grown;
}

/** The first index in [start, end) of ascending `values` that holds at least `value`, or `end`. */
export function lowerBound(values: ArrayLike<number>, value: number, start = 0, end = values.length): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first integer in [start, end) at which `holds`, or `end`. It must hold at all later ones too. */
export function firstWhere(start: number, end: number, holds: (i: number) => boolean): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A copy of `values`, in the order that `order` lists. */
export function permuted<T extends Integers>(values: T, order: Uint32Array): T {
  const result = values.slice() as T;
  for (let i = 0; i < order.length; i++) result[i] = values[order[i]];
  return result;
}

const MAX_DIGIT_BITS = 13;

/** The indexes of `keys` in ascending order of key, equal keys in their given order. A radix sort: linear time. */
export function sortedOrder(keys: Integers, largest: number): Uint32Array {
  const keyBits = Math.max(1, bitLength(largest));
  const digitBits = Math.ceil(keyBits / Math.ceil(keyBits / Math.min(MAX_DIGIT_BITS, bitLength(keys.length) + 1)));
  const mask = 2 ** digitBits - 1;
  let order = new Uint32Array(keys.length);
  let spare = new Uint32Array(keys.length);
  const digits = new Uint16Array(keys.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (let shift = 0; shift < keyBits; shift += digitBits) {
    const scale = 2 ** -shift;
    const next = new Uint32Array(mask + 2);
    for (let i = 0; i < digits.length; i++) {
      digits[i] = (keys[i] * scale) & mask;
      next[digits[i] + 1]++;
    }
    for (let digit = 1; digit <= mask; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < order.length; i++) spare[next[digits[order[i]]]++] = order[i];
    [order, spare] = [spare, order];
  }
  return order;
}

const encoder = /* @__PURE__ */ new TextEncoder();

/**
 * Arrays are recognised by their tag, which unlike `instanceof` also works for arrays made in another realm, such as a
 * frame.
 */
const SYMBOL_ARRAYS = ['Uint8Array', 'Uint16Array', 'Uint32Array'];

/**
 * The symbols of a text or pattern, with no copy unless it is a string.
 * @throws TypeError if it is neither.
 */
export function toSymbols(name: string, text: Text): Symbols {
  if (text instanceof Uint8Array) return text;
  if (typeof text === 'string') return encoder.encode(text);
  if (ArrayBuffer.isView(text) && SYMBOL_ARRAYS.includes(text[Symbol.toStringTag])) return text;
  throw new TypeError(
    `${name} must be a string, Uint8Array, Uint16Array or Uint32Array, but is ${describeValue(text)}`,
  );
}

/** As `toSymbols`, but any array of integers in [0, 2^32) is accepted too. */
export function toSequence(name: string, symbols: Text | ArrayLike<number>): Symbols {
  const tag = ArrayBuffer.isView(symbols) ? (symbols as Symbols)[Symbol.toStringTag] : '';
  if (typeof symbols === 'string' || SYMBOL_ARRAYS.includes(tag)) return toSymbols(name, symbols as Text);
  checkIntegers(name, symbols, 2 ** 32);
  return Uint32Array.from(symbols);
}

/** `length` zeros of `bytes` bytes each: 1, 2 or 4. */
export function symbolArray(length: number, bytes: number): Symbols {
  checkAllocation(length, bytes);
  if (bytes === 1) return new Uint8Array(length);
  return bytes === 2 ? new Uint16Array(length) : new Uint32Array(length);
}

/** The largest of `symbols`, or 0 if there is none. */
export function largestSymbol(symbols: Symbols): number {
  let largest = 0;
  for (let i = 0; i < symbols.length; i++) if (symbols[i] > largest) largest = symbols[i];
  return largest;
}

// Bit 0 of a word is the least significant.

/** How many bits of `word` are set. */
export function popcount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of `word`, or −1. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & (~word + 1));
}

/** The position of the highest set bit of `word`, or −1. */
export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** How many bits it takes to write `value`, an integer below 2^53: none for 0. */
export function bitLength(value: number): number {
  return value < 2 ** 32 ? 32 - Math.clz32(value) : 64 - Math.clz32(value / 2 ** 32);
}
