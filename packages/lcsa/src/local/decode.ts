// Reading cells: from the nearest sample, backwards to those before it and forwards to those after (GNF §3.2).
import type { Integers, PackedArray } from '@refrain/core';
import type { Dictionary } from './dictionary.js';
import { MAX_RULE_LENGTH } from './options.js';
import type { Samples } from './samples.js';

/** What an `Lcsa` holds. The terminals are the differences modulo `length`. */
export interface Parts {
  readonly length: number;
  readonly sequence: PackedArray;
  readonly dictionary: Dictionary;
  readonly samples: Samples;
}

/** The differences of one rule. No user's code runs while they are needed, so all arrays share it. */
const expansion = /* @__PURE__ */ new Int32Array(MAX_RULE_LENGTH);

/** `value` in [−modulus, modulus), brought into [0, modulus) with no branch. */
function wrap(value: number, modulus: number): number {
  return (value + (modulus & (value >> 31))) | 0;
}

/** Puts up to `most` differences of the symbol at `place` in `expansion`, and returns how many. */
function expandAt({ length, sequence, dictionary }: Parts, place: number, most: number): number {
  const symbol = sequence.get(place) | 0;
  expansion[0] = symbol;
  return symbol < length ? 1 : dictionary.expand(symbol - length, expansion, most);
}

/** Fills `target` with the cells from `start` on. */
export function decode(parts: Parts, target: Integers, start: number): void {
  const { length, samples } = parts;
  const end = start + target.length;
  const sample = samples.nearest(start);
  const boundary = samples.row(sample);
  const firstPlace = samples.places.get(sample) | 0;
  const known = samples.values.get(sample) | 0;

  for (let row = boundary - 1, place = firstPlace - 1, value = known; row >= start; place--) {
    for (let at = expandAt(parts, place, MAX_RULE_LENGTH) - 1; at >= 0 && row >= start; at--, row--) {
      if (row < end) target[row - start] = value;
      value = wrap(value - expansion[at], length);
    }
  }
  for (let row = boundary, place = firstPlace, value = known; row < end; place++) {
    const count = expandAt(parts, place, Math.min(end - row, MAX_RULE_LENGTH));
    for (let at = 0; at < count; at++, row++) {
      value = wrap(value + expansion[at] - length, length);
      if (row >= start) target[row - start] = value;
    }
  }
}
