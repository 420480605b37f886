// Texts and patterns as typed arrays.
import type { Symbols, Text } from '../interfaces.js';
import { checkAllocation } from './arrays.js';
import { checkIntegers, describeValue } from './checks.js';

const encoder = /* @__PURE__ */ new TextEncoder();

/** An array's own tag, unlike `instanceof`, holds for arrays made in another realm, such as a frame. */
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
