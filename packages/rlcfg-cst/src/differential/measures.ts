// What the symbols of a grammar of differences say about the values (GNP §6.1, §6.4). The values of a symbol are the
// sums of its first 1, 2, … differences, so they are relative to the value before it. Each symbol, terminals too, has:
//
//   SUM     [d] its last value
//   MIN     [m] its smallest value
//
// and in an array of its own, since few queries read it, [n] how many of its values are the smallest.
import { PackedArray } from '@refrain/core';
import { type Grammar, LEFT, RIGHT, RULE_FIELDS, type Signed, signedArray } from '../grammar/grammar.js';

export const SUM = 0;
export const MIN = 1;
export const MEASURE_FIELDS = 2;

export interface Measures {
  readonly measures: Signed;
  readonly counts: PackedArray;
  /** [A] The value before each entry of the start rule. */
  readonly bases: Signed;
  /** [M] The smallest value of each entry, as it is in the whole array. */
  readonly minima: Signed;
}

function measureSymbols({ terminals, rules, symbolCount }: Grammar) {
  const sums = new Float64Array(symbolCount);
  sums.set(terminals);
  const leasts = sums.slice();
  const counts = new Float64Array(symbolCount).fill(1);
  for (let symbol = terminals.length, at = 0; symbol < symbolCount; symbol++, at += RULE_FIELDS) {
    const left = rules[at + LEFT];
    const right = rules[at + RIGHT];
    if (right < 0) {
      const times = -right;
      sums[symbol] = times * sums[left];
      leasts[symbol] = leasts[left] + Math.min(0, (times - 1) * sums[left]);
      counts[symbol] = sums[left] === 0 ? times * counts[left] : counts[left];
    } else {
      const inRight = sums[left] + leasts[right];
      sums[symbol] = sums[left] + sums[right];
      leasts[symbol] = Math.min(leasts[left], inRight);
      counts[symbol] = (leasts[left] <= inRight ? counts[left] : 0) + (inRight <= leasts[left] ? counts[right] : 0);
    }
  }
  return { sums, leasts, counts };
}

/** Measures every symbol and entry, in O(1) time each. */
export function measure(grammar: Grammar): Measures {
  const { sequence, symbolCount } = grammar;
  const { sums, leasts, counts } = measureSymbols(grammar);
  let largest = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    largest = Math.max(largest, Math.abs(sums[symbol]), Math.abs(leasts[symbol]));
  }
  for (let entry = 0, value = 0; entry < sequence.length; entry++) {
    value += sums[sequence[entry]];
    largest = Math.max(largest, value);
  }

  const measures = signedArray(MEASURE_FIELDS * symbolCount, largest);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    measures[MEASURE_FIELDS * symbol + SUM] = sums[symbol];
    measures[MEASURE_FIELDS * symbol + MIN] = leasts[symbol];
  }
  const bases = signedArray(sequence.length, largest);
  for (let entry = 1; entry < sequence.length; entry++) bases[entry] = bases[entry - 1] + sums[sequence[entry - 1]];
  const minima = bases.map((base, entry) => base + leasts[sequence[entry]]);
  return { measures, counts: PackedArray.from(counts), bases, minima };
}
