import { seededRandom } from '@refrain/testkit';
import { STRATEGIES } from '../src/index.js';

/** `length` symbols below `size`. Each is one of `choices` that the two before it fix, so H₂ is at most log₂ `choices`. */
export function markov(length: number, size: number, choices: number, seed = 1): Uint32Array {
  const random = seededRandom(seed);
  const successors = new Uint32Array(size * size * choices).map(() => random(size));
  const text = new Uint32Array(length);
  for (let i = 2; i < length; i++) text[i] = successors[(text[i - 2] * size + text[i - 1]) * choices + random(choices)];
  return text;
}

export function uniform(length: number, size: number, seed = 1): Uint32Array {
  const random = seededRandom(seed);
  return new Uint32Array(length).map(() => random(size));
}

/** Every strategy, on a whole BWT and on one that is cut into contexts. */
export const VARIANTS = STRATEGIES.flatMap((strategy) =>
  (strategy === 'psi' ? [0] : [0, 2]).map((order) => ({ strategy, order })),
);
