import type { Symbols } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import { LOWS_AT, ROWS_AT, TRAIL_STEPS } from '../assembly/layout.js';
import { SENTINEL_HEAD } from './coded-runs.js';
import { KernelLanes, type Lanes } from './move/lanes.js';
import type { PhraseSearch } from './phrase-search.js';
import { pastTextStart } from './searchable-bwt.js';

/**
 * Takes `steps` in `count` lanes. The symbols that the first passes go before `end`, and those of each other `stride`
 * further on. Gives the first lane that comes to the start of the text, or −1.
 */
type Speller = (count: number, steps: number, end: number) => number;

function byKernel(lanes: KernelLanes, text: Symbols, stride: number): Speller {
  return (count, steps, end) => {
    const stopped = lanes.spell(count, steps);
    for (let lane = 0; lane < count; lane++) text.set(lanes.trail(lane, steps), end + lane * stride - steps);
    return stopped;
  };
}

function byTrails(lanes: Lanes, phrases: PhraseSearch, text: Symbols, stride: number): Speller {
  const { symbols } = phrases;
  return (count, steps, end) => {
    lanes.walk(count, steps, ROWS_AT);
    for (let lane = 0; lane < count; lane++) {
      const trail = lanes.trail(lane, steps);
      for (let step = 0, last = end + lane * stride - 1; step < steps; step++) {
        const head = phrases.headAt(trail[step]);
        if (head === SENTINEL_HEAD) return lane;
        text[last - step] = symbols[head];
      }
    }
    return -1;
  };
}

/** The `length` symbols before the suffix in each of `rows`, one block after another, by walks side by side. */
export function readBlocks(phrases: PhraseSearch, lanes: Lanes, rows: Float64Array, length: number): Symbols {
  const { lf, alphabet } = phrases.parts;
  const { places } = lanes;
  const text = symbolArray(rows.length * length, alphabet.bytesPerSymbol);
  const spell =
    lanes instanceof KernelLanes && lf.labelBits > 0
      ? byKernel(lanes, text, length)
      : byTrails(lanes, phrases, text, length);
  for (let first = 0; first < rows.length; first += lanes.width) {
    const count = Math.min(lanes.width, rows.length - first);
    for (let lane = 0; lane < count; lane++) {
      places[ROWS_AT + lane] = lf.rowOf(rows[first + lane]);
      places[LOWS_AT + lane] = rows[first + lane];
    }
    for (let end = length; end > 0; end -= TRAIL_STEPS) {
      const stopped = spell(count, Math.min(TRAIL_STEPS, end), first * length + end);
      if (stopped >= 0) throw pastTextStart(rows[first + stopped], length);
    }
  }
  return text;
}
