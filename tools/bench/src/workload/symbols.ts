import { type Random, shuffle } from './random.js';
import { lastAtMost } from './search.js';

/** Symbols below `alphabetSize`, the j-th most frequent with a chance in proportion to 1/j. Which that is, is random. */
export function zipfSymbols(length: number, alphabetSize: number, random: Random): Uint32Array {
  const weightBefore = new Float64Array(alphabetSize);
  let total = 0;
  for (let place = 0; place < alphabetSize; place++) {
    weightBefore[place] = total;
    total += Math.round(2 ** 40 / (place + 1));
  }
  const symbols = shuffle(alphabetSize, random);
  return new Uint32Array(length).map(() => symbols[lastAtMost(weightBefore, random(total))]);
}

/** For each query, how often `wanted[query]` occurs before `positions[query]`: one sweep, in order of position. */
export function sweepRanks(symbols: Uint32Array, wanted: Uint32Array, positions: Uint32Array): Uint32Array {
  const counts = new Uint32Array(1 + symbols.reduce((largest, symbol) => Math.max(largest, symbol)));
  const order = positions.map((_, query) => query).sort((left, right) => positions[left] - positions[right]);
  const ranks = new Uint32Array(positions.length);
  let swept = 0;
  for (const query of order) {
    while (swept < positions[query]) counts[symbols[swept++]]++;
    ranks[query] = counts[wanted[query]];
  }
  return ranks;
}
