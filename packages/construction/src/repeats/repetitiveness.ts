import { greedyParse } from '../lz77/of-rlbwt.js';
import { irreducibleLcp } from '../plcp/irreducible.js';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, withTransform } from '../transform/transform.js';
import { countSubstrings } from './distinct-substrings.js';
import { longestTwice } from './longest-repeat.js';

/** The measures of how repetitive a text is. */
export interface Repetitiveness {
  readonly length: number;
  /** How many different symbols the text has. */
  readonly alphabet: number;
  /** r: the runs in the BWT, the sentinel's included. */
  readonly runs: number;
  /** z: the phrases of the greedy LZ77 parse. */
  readonly lz77Phrases: number;
  /** The length of the longest substring that occurs twice, overlaps included. */
  readonly longestRepeat: number;
  /** Where one of its occurrences starts; −1 if there is none. */
  readonly longestRepeatPosition: number;
  readonly distinctSubstrings: bigint;
}

/**
 * What `lz77`, `longestRepeat` and `distinctSubstrings` find, sooner than by calling each.
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * repetitiveness(buildRlbwt('zzzzzipzip')).lz77Phrases; // 5
 */
export function repetitiveness(rlbwt: RlbwtSource, options: AnalysisOptions = {}): Repetitiveness {
  return withTransform(rlbwt, options, 'analyzing repeats', (transform) => {
    const reader = new SuffixReader(transform);
    const plcp = irreducibleLcp(reader, options);
    const repeat = longestTwice(plcp);
    const distinctSubstrings = countSubstrings(plcp);
    return {
      length: plcp.length,
      alphabet: transform.coded.alphabet.size,
      runs: transform.coded.starts.length,
      lz77Phrases: greedyParse(reader, options).length,
      longestRepeat: repeat.length,
      longestRepeatPosition: repeat.position,
      distinctSubstrings,
    };
  });
}
