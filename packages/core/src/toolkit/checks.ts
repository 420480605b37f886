// Argument checks. Each builds its message in a separate function, so that the check itself is small enough to be
// inlined.
import { LimitError } from '../errors.js';
import type { Integers } from '../interfaces.js';

/** A short rendering of a bad argument for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `an object of type ${value.constructor?.name ?? 'Object'}`;
}

function integerError(name: string, value: unknown, min: number, max: number): Error {
  const upper = max === Number.MAX_SAFE_INTEGER ? '2^53' : max + 1;
  const valid = min === max ? min : `an integer in [${min}, ${upper})`;
  const message = `${name} must be ${valid}, but is ${describeValue(value)}`;
  return typeof value === 'number' ? new RangeError(message) : new TypeError(message);
}

/** Throws a `RangeError` or `TypeError` unless `value` is an integer from `min` to `max`, both included. */
export function checkInteger(name: string, value: number, min = 0, max = Number.MAX_SAFE_INTEGER): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) throw integerError(name, value, min, max);
}

/** Throws a `RangeError` or `TypeError` unless `value` is an integer in [0, length). */
export function checkIndex(name: string, value: number, length: number): void {
  if (!(Number.isInteger(value) && value >= 0 && value < length)) throw integerError(name, value, 0, length - 1);
}

/** Throws a `RangeError` or `TypeError` unless `value` is an integer in [0, 2^32). */
export function checkSymbol(value: number): void {
  checkIndex('symbol', value, 2 ** 32);
}

/** Throws a `RangeError` or `TypeError` unless 0 ≤ start ≤ end ≤ length. */
export function checkRange(start: number, end: number, length: number): void {
  checkInteger('start', start, 0, length);
  checkInteger('end', end, start, length);
}

function pairError(pair: unknown): TypeError {
  return new TypeError(`pair must be a Uint32Array or Float64Array of two elements, but is ${describeValue(pair)}`);
}

/** Throws a `TypeError` unless `pair` can take a query's two results. */
export function checkPair(pair: Integers): void {
  const type = pair?.[Symbol.toStringTag];
  if (!((type === 'Uint32Array' || type === 'Float64Array') && pair.length >= 2)) throw pairError(pair);
}

/** How many of `available` results a caller's optional `limit` lets through. */
export function applyLimit(available: number, limit: number = Number.POSITIVE_INFINITY): number {
  if (limit !== Number.POSITIVE_INFINITY) checkInteger('limit', limit);
  return Math.min(available, limit);
}

/** Throws a `RangeError` unless `value` is one of `choices`. */
export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.join(', ')}, but is ${describeValue(value)}`);
}

/** Throws a `TypeError` unless `values` is an array or a typed array. */
export function checkArray(name: string, values: ArrayLike<unknown>): void {
  if (Array.isArray(values) || (ArrayBuffer.isView(values) && 'length' in values)) return;
  throw new TypeError(`${name} must be an array or a typed array, but is ${describeValue(values)}`);
}

/**
 * The fast path of `checkIntegers` for a `Uint32Array`: a loop that sees only one kind of array is several times as
 * fast.
 */
function largestWord(words: Uint32Array): number {
  let largest = 0;
  for (let i = 0; i < words.length; i++) if (words[i] > largest) largest = words[i];
  return largest;
}

/**
 * Checks that `values` are integers in [0, bound), and returns the largest, or 0 if there is none.
 * @throws RangeError or TypeError, naming the index of the first bad value.
 */
export function checkIntegers(name: string, values: ArrayLike<number>, bound = 2 ** 53): number {
  checkArray(name, values);
  const word = values instanceof Uint32Array ? largestWord(values) : bound;
  if (word < bound) return word;
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(Number.isInteger(value) && value >= 0 && value < bound)) checkIndex(`${name}[${i}]`, value, bound);
    if (value > largest) largest = value;
  }
  return largest;
}

/**
 * As `checkIntegers`, and that the values ascend.
 * @throws RangeError or TypeError, naming the index of the first bad value.
 */
export function checkSorted(
  name: string,
  values: ArrayLike<number>,
  order: 'increasing' | 'non-decreasing',
  bound = 2 ** 53,
): number {
  const largest = checkIntegers(name, values, bound);
  const minStep = order === 'increasing' ? 1 : 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] - values[i - 1] >= minStep) continue;
    throw new RangeError(`${name} must be ${order}, but ${name}[${i}] is ${values[i]} after ${values[i - 1]}`);
  }
  return largest;
}

function limitError(what: string, amount: number, limit: number, remedy?: string): LimitError {
  const cause = `${what} is limited to ${limit}, but would be ${amount}`;
  return new LimitError('TOO_LARGE', remedy ? `${cause}; ${remedy}` : cause);
}

/** Throws a `LimitError` (`TOO_LARGE`) if `amount` passes `limit`. `remedy` advises the user: "split the input". */
export function checkLimit(what: string, amount: number, limit: number, remedy?: string): void {
  if (amount > limit) throw limitError(what, amount, limit, remedy);
}

/** Throws a `TypeError` unless `value` is a string. */
export function checkString(name: string, value: string): void {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string, but is ${describeValue(value)}`);
}
