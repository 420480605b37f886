import { type Random, shuffle } from './random.js';

const CHOICES = 4;

/** A Markov chain of order 1 over `alphabetSize` symbols: each has up to four successors, and H₁ is at most 1.55 bits. */
export function markovSymbols(length: number, alphabetSize: number, random: Random): Uint32Array {
  // Each choice is a permutation, so all symbols are equally frequent.
  const successors = Array.from({ length: CHOICES }, () => shuffle(alphabetSize, random));
  const symbols = new Uint32Array(length);
  for (let i = 1; i < length; i++) symbols[i] = successors[random(2) * random(CHOICES)][symbols[i - 1]];
  return symbols;
}

/** The sum of c log₂ c over the counts c of the distinct values. It sorts them. */
function weightOf(values: Float64Array): number {
  values.sort();
  let weight = 0;
  for (let start = 0, end = 1; start < values.length; end++) {
    if (end < values.length && values[end] === values[start]) continue;
    weight += (end - start) * Math.log2(end - start);
    start = end;
  }
  return weight;
}

/** The empirical entropy of order 0 or 1, in bits a symbol, of symbols below 2^26. A context is the symbol that follows. */
export function entropy(symbols: Uint32Array, order: 0 | 1): number {
  const contexts = new Float64Array(symbols.length - order).map((_, i) => order * symbols[i + order]);
  const pairs = contexts.map((context, i) => context * 2 ** 26 + symbols[i]);
  return (weightOf(contexts) - weightOf(pairs)) / symbols.length;
}
