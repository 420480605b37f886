import type { BwtRuns } from '@refrain/core';
import { Alphabet, InputError, type Integers, type Symbols } from '@refrain/core';
import {
  checkIndex,
  checkInteger,
  checkIntegers,
  checkLimit,
  damaged,
  integerArray,
  sortedOrder,
  symbolArray,
  toSymbols,
} from '@refrain/core/toolkit';
import type { Intervals } from './move/intervals.js';

/** The head of a run is its symbol's code plus 1. That leaves 0 for the sentinel, and for any symbol the text lacks. */
export const SENTINEL_HEAD = 0;

/** Checked runs, with what every structure derives from them. As intervals they are LF. */
export interface CodedRuns extends Intervals {
  readonly alphabet: Alphabet;
  readonly heads: Uint32Array;
  /** The runs in the order of their images: by head, then by row. */
  readonly byImage: Uint32Array;
}

function alphabetOf({ symbols, sentinelRun }: BwtRuns): Alphabet {
  const others = symbolArray(symbols.length - 1, symbols.BYTES_PER_ELEMENT);
  others.set(symbols.subarray(0, sentinelRun));
  others.set(symbols.subarray(sentinelRun + 1), sentinelRun);
  return Alphabet.from(others);
}

/**
 * The alphabet of `runs`, their symbols as an array, and the number of rows.
 * @throws RangeError or TypeError unless they are maximal runs, with one sentinel among them.
 */
export function checkRuns(runs: BwtRuns): { alphabet: Alphabet; symbols: Symbols; length: number } {
  const { lengths, sentinelRun } = runs;
  const symbols = toSymbols('symbols', runs.symbols);
  const count = symbols.length;
  checkIntegers('lengths', lengths);
  checkInteger('lengths.length', lengths.length, count, count);
  checkIndex('sentinelRun', sentinelRun, count);
  checkInteger("the length of the sentinel's run", lengths[sentinelRun], 1, 1);
  let length = 0;
  for (let run = 0; run < count; run++) {
    if (lengths[run] === 0) throw new RangeError(`runs must not be empty, but lengths[${run}] is 0`);
    if (run > 0 && symbols[run] === symbols[run - 1] && run !== sentinelRun && run - 1 !== sentinelRun) {
      throw new RangeError(`runs must be maximal, but runs ${run - 1} and ${run} both have the symbol ${symbols[run]}`);
    }
    length += lengths[run];
  }
  checkLimit('the number of rows', length, Number.MAX_SAFE_INTEGER);
  return { alphabet: alphabetOf({ symbols, lengths, sentinelRun }), symbols, length };
}

/** @throws RangeError or TypeError unless `runs` are maximal runs, with one sentinel among them. */
export function codeRuns(runs: BwtRuns): CodedRuns {
  const { alphabet, symbols, length } = checkRuns(runs);
  const heads = new Uint32Array(symbols.length);
  for (let run = 0; run < heads.length; run++) {
    heads[run] = run === runs.sentinelRun ? SENTINEL_HEAD : alphabet.codeOf(symbols[run]) + 1;
  }
  return { ...lfOfRuns(heads, alphabet.size, runs.lengths, length), alphabet, heads };
}

/** LF on runs of `length` rows in all, whose heads are at most `largest`. */
export function lfOfRuns(heads: Uint32Array, largest: number, lengths: Integers, length: number) {
  const count = heads.length;
  const byImage = sortedOrder(heads, largest);
  const starts = integerArray(count, length);
  const images = integerArray(count, length);
  for (let i = 1; i < count; i++) {
    starts[i] = starts[i - 1] + lengths[i - 1];
    images[byImage[i]] = images[byImage[i - 1]] + lengths[byImage[i - 1]];
  }
  return { length, starts, images, byImage };
}

/** The plain form of the runs that have `heads`, and begin at `starts`, which end with the number of rows. */
export function decodeRuns(alphabet: Alphabet, heads: Uint32Array, starts: Integers): BwtRuns {
  const symbols = symbolArray(heads.length, alphabet.bytesPerSymbol);
  const lengths = integerArray(heads.length, starts[heads.length]);
  for (let run = 0; run < heads.length; run++) {
    if (starts[0] !== 0 || !(starts[run] < starts[run + 1])) throw inconsistent('rows');
    if (heads[run] !== SENTINEL_HEAD) symbols[run] = alphabet.symbolOf(heads[run] - 1);
    lengths[run] = starts[run + 1] - starts[run];
  }
  return { symbols, lengths, sentinelRun: heads.indexOf(SENTINEL_HEAD) };
}

export function notABwt(): InputError {
  return new InputError('NOT_A_BWT', 'the runs are not the BWT of any text');
}

export function inconsistent(part: string): Error {
  return damaged(`its ${part} do not agree with its runs`);
}
