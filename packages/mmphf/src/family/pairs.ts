// The flat input of a family: its checks, and its reading as (function, key) pairs.
import { checkArray, checkInteger, checkIntegers, checkLimit, checkSorted } from '@refrain/core/toolkit';
import { type KeySource, MAX_KEYS } from '../keys/key-set.js';

/** @throws RangeError or TypeError, naming the index of the first bad key or start. */
export function checkFamily(keys: ArrayLike<number>, starts: ArrayLike<number>): void {
  checkArray('keys', keys);
  checkArray('starts', starts);
  checkLimit('the number of keys', keys.length, MAX_KEYS);
  const functions = starts.length - 1;
  checkLimit('the number of functions', functions, MAX_KEYS);
  checkIntegers('keys', keys);
  checkSorted('starts', starts, 'non-decreasing');
  checkInteger('starts[0]', starts[0], 0, 0);
  checkInteger(`starts[${functions}], the end of the last function,`, starts[functions], keys.length, keys.length);
  for (let index = 0; index < functions; index++) {
    for (let i = starts[index] + 1; i < starts[index + 1]; i++) {
      if (keys[i] > keys[i - 1]) continue;
      const found = `keys[${i}] is ${keys[i]} after ${keys[i - 1]}`;
      throw new RangeError(`the keys of function ${index} must be increasing, but ${found}`);
    }
  }
}

/** The pairs of the functions numbered `chosen`, in order. */
export function pairsOf(keys: ArrayLike<number>, starts: ArrayLike<number>, chosen: Iterable<number>): KeySource {
  let length = 0;
  for (const index of chosen) length += starts[index + 1] - starts[index];
  const owners = new Int32Array(length);
  const positions = new Int32Array(length);
  let pair = 0;
  for (const index of chosen) {
    for (let i = starts[index]; i < starts[index + 1]; i++, pair++) {
      owners[pair] = index;
      positions[pair] = i;
    }
  }
  return { length, read: (i, into) => into.setPair(owners[i], keys[positions[i]]) };
}
