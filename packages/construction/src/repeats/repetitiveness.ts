import { greedyParse } from '../lz77/greedy-parse.js';
import { irreducibleLcp, type PlcpStretches, plcpStretches } from '../plcp/irreducible.js';
import { SuffixReader } from '../transform/suffix-reader.js';
import { type AnalysisOptions, type RlbwtSource, withTransform } from '../transform/transform.js';
import { longestTwice } from './longest-repeat.js';

/** The suffix at i brings n − i − PLCP[i] new substrings, which is the same all along a stretch. */
function countSubstrings({ length, starts, ends }: PlcpStretches): bigint {
  let large = 0n;
  let small = 0;
  for (let k = 0; k < starts.length; k++) {
    const suffixes = (k + 1 < starts.length ? starts[k + 1] : length) - starts[k];
    const sum = small + suffixes * (length - ends[k]);
    if (sum <= Number.MAX_SAFE_INTEGER) small = sum;
    else large += BigInt(suffixes) * BigInt(length - ends[k]);
  }
  return large + BigInt(small);
}

/**
 * How many different substrings the text of a run-length BWT has, the empty one left out. It takes the time and space
 * of `RunLengthPlcp.fromRuns` (Kempa §9.1).
 *
 * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
 * @example
 * distinctSubstrings(buildRlbwt('banana')); // 15n
 */
export function distinctSubstrings(rlbwt: RlbwtSource, options: AnalysisOptions = {}): bigint {
  return countSubstrings(plcpStretches(rlbwt, options));
}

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
