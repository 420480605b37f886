// The caller's keys: their checks, and their reading as bit strings.
import { checkArray, checkIntegers, checkLimit, checkSorted, describeValue } from '@refrain/core/toolkit';
import { BitKey, MAX_KEY_BITS, MAX_KEY_BYTES, scaled } from './bit-key.js';

/** An integer in [0, 2^53), or a byte string. A string means its UTF-8 bytes. */
export type Key = number | string | Uint8Array;

/** The keys of one function: all integers, or all byte strings. */
export type Keys = ArrayLike<number> | readonly (string | Uint8Array)[];

export type KeyType = 'integers' | 'bytes';

export const MAX_KEYS = 2 ** 30;

/** Keys that can be read in any order. */
export interface KeySource {
  readonly length: number;
  read(i: number, into: BitKey): void;
}

export interface KeySet extends KeySource {
  readonly type: KeyType;
}

const encoder = /* @__PURE__ */ new TextEncoder();
const shortString = /* @__PURE__ */ new Uint8Array(1024);

export function isByteString(key: unknown): key is string | Uint8Array {
  if (typeof key === 'string' || key instanceof Uint8Array) return true;
  return ArrayBuffer.isView(key) && (key as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function byteStringError(name: string, key: unknown): TypeError {
  return new TypeError(`${name} must be a string or a Uint8Array, but is ${describeValue(key)}`);
}

/** Copies a short ASCII string to `shortString`, which is much faster than a call to the encoder. */
function copyAscii(key: string): boolean {
  if (key.length > shortString.length) return false;
  let seen = 0;
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    shortString[i] = code;
    seen |= code;
  }
  return seen < 128;
}

/**
 * Reads a key into `into`. A key over the limit is cut to one byte past it, which still differs from every key of a
 * set.
 */
export function readByteString(key: string | Uint8Array, into: BitKey): void {
  if (typeof key !== 'string') into.setBytes(key, Math.min(key.length, MAX_KEY_BYTES + 1));
  else if (copyAscii(key)) into.setBytes(shortString, key.length);
  else readByteString(encoder.encode(key), into);
}

function byteStringSet(keys: readonly (string | Uint8Array)[]): KeySet {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (!isByteString(key)) throw byteStringError(`keys[${i}]`, key);
    // A UTF-16 code unit takes at most three bytes.
    if (3 * key.length <= MAX_KEY_BYTES) continue;
    checkLimit(`the length of keys[${i}]`, (typeof key === 'string' ? encoder.encode(key) : key).length, MAX_KEY_BYTES);
  }
  return { type: 'bytes', length: keys.length, read: (i, into) => readByteString(keys[i], into) };
}

function keySet(keys: Keys): KeySet {
  checkArray('keys', keys);
  checkLimit('the number of keys', keys.length, MAX_KEYS);
  if (isByteString(keys[0])) return byteStringSet(keys as readonly string[]);
  const integers = keys as ArrayLike<number>;
  checkIntegers('keys', integers);
  return { type: 'integers', length: keys.length, read: (i, into) => into.setInteger(integers[i]) };
}

/** @throws RangeError or TypeError, naming the index of the first key that is invalid or not above the one before. */
export function sortedKeySet(keys: Keys): KeySet {
  const set = keySet(keys);
  if (set.type === 'integers') {
    checkSorted('keys', keys as ArrayLike<number>, 'increasing');
    return set;
  }
  const latest = [new BitKey(), new BitKey()];
  set.read(0, latest[0]);
  for (let i = 1; i < set.length; i++) {
    const key = latest[i & 1];
    set.read(i, key);
    if (key.bit(key.commonBits(latest[~i & 1])) === 1) continue;
    const found = `keys[${i}] is ${describeValue(keys[i])} after ${describeValue(keys[i - 1])}`;
    throw new RangeError(`keys must be increasing in the order of their bytes, but ${found}`);
  }
  return set;
}

/** @throws RangeError or TypeError, naming the index of the first key that is invalid or repeats an earlier one. */
export function distinctKeySet(keys: Keys): KeySet {
  const set = keySet(keys);
  const slots = Math.ceil(1.5 * set.length) + 1;
  // Linear probing. A slot has a key's index plus one, then half of its fingerprint.
  const table = new Int32Array(2 * slots);
  const key = new BitKey();
  const earlier = new BitKey();
  for (let i = 0; i < set.length; i++) {
    set.read(i, key);
    key.hash();
    let slot = scaled(key.high, slots);
    for (; table[2 * slot] !== 0; slot = slot + 1 < slots ? slot + 1 : 0) {
      if (table[2 * slot + 1] !== key.low) continue;
      const other = table[2 * slot] - 1;
      set.read(other, earlier);
      if (key.commonBits(earlier) < MAX_KEY_BITS) continue;
      throw new RangeError(`keys must be distinct, but keys[${i}] repeats keys[${other}], ${describeValue(keys[i])}`);
    }
    table[2 * slot] = i + 1;
    table[2 * slot + 1] = key.low;
  }
  return set;
}
