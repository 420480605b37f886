import { BalancedGrammar } from '../grammar/balanced-grammar.js';
import { lz77 } from '../lz77/greedy-parse.js';
import type { AnalysisOptions, RlbwtSource } from '../transform/transform.js';
import type { LyndonFactors } from './factors.js';

/**
 * The Lyndon factorization of the text of a run-length BWT, without the text: by way of `lz77` and a `BalancedGrammar`
 * (Kempa §8).
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * lyndon(buildRlbwt('banana')).starts; // Uint32Array [0, 1, 5], for b, an twice, and a
 */
export function lyndon(rlbwt: RlbwtSource, options: AnalysisOptions = {}): LyndonFactors {
  return BalancedGrammar.from(lz77(rlbwt, options), options).lyndon(options);
}
