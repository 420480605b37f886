// The terminals are the symbols from 0, and the rules those that follow. A rule names only symbols before itself:
//
//             LEFT   RIGHT   SPLIT
//   X → Y Z    Y      Z      the length of Y
//   X → Y^t    Y     −t      the length of Y
//
// A descent so reads one rule a step, and never the rule of a symbol that it passes by.
import type { RecordReader } from '@refrain/core';

export const LEFT = 0;
export const RIGHT = 1;
export const SPLIT = 2;
export const RULE_FIELDS = 3;

/** Safe integers of either sign: an `Int32Array` where they allow it. */
export type Signed = Int32Array | Float64Array;

/** `length` zeros, in the narrower kind of array that can hold `largest` and its negative. */
export function signedArray(length: number, largest: number): Signed {
  return largest < 2 ** 31 ? new Int32Array(length) : new Float64Array(length);
}

/** The section `name` of a record whose field `bytes` tells the size of an element. */
export function readSigned(record: RecordReader, name: string, length?: number): Signed {
  return record.array<Signed>(name, record.integer('bytes') === 4 ? Int32Array : Float64Array, length);
}

/** Whether `stored` holds just the integers of `expected`, and none that is too large to be exact. */
export function sameValues(stored: ArrayLike<number>, expected: ArrayLike<number>): boolean {
  for (let i = 0; i < stored.length; i++)
    if (stored[i] !== expected[i] || !Number.isSafeInteger(stored[i])) return false;
  return stored.length === expected.length;
}
