import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/internal';
import { TRAIL_STEPS } from '../assembly/layout.js';
import { SENTINEL_HEAD } from './coded-runs.js';
import { type Lanes, LOW, ROW } from './move/lanes.js';
import type { PhraseSearch } from './phrase-search.js';
import { pastTextStart } from './searchable-bwt.js';

/** Writes the symbols of the labels in `trail` backwards from `end`. Gives false if the text starts among them. */
function spell({ symbols, lf }: PhraseSearch, trail: Uint32Array, text: Symbols, end: number): boolean {
  const startBits = lf.startBits & 31;
  for (let step = 0; step < trail.length; step++) {
    const head = trail[step] >>> startBits;
    if (head === SENTINEL_HEAD) return false;
    text[end - 1 - step] = symbols[head - 1];
  }
  return true;
}

/** The `length` symbols before the suffix in each of `rows`, one block after another, by walks through labelled rows. */
export function readBlocks(phrases: PhraseSearch, lanes: Lanes, rows: Float64Array, length: number): Symbols {
  const { lf, alphabet } = phrases.parts;
  const { places, trails } = lanes;
  const text = symbolArray(rows.length * length, alphabet.bytesPerSymbol);
  for (let first = 0; first < rows.length; first += lanes.width) {
    const count = Math.min(lanes.width, rows.length - first);
    for (let lane = 0; lane < count; lane++) {
      places[2 * lane + ROW] = lf.rowOf(rows[first + lane]);
      places[2 * lane + LOW] = rows[first + lane];
    }
    for (let end = length; end > 0; end -= TRAIL_STEPS) {
      const steps = Math.min(TRAIL_STEPS, end);
      lanes.walk(lf, count, steps);
      for (let lane = 0, block = first; lane < count; lane++, block++) {
        const trail = trails.subarray(lane * TRAIL_STEPS, lane * TRAIL_STEPS + steps);
        if (!spell(phrases, trail, text, block * length + end)) throw pastTextStart(rows[block], length);
      }
    }
  }
  return text;
}
