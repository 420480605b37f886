import { readFileSync } from 'node:fs';
import {
  distinctSubstrings,
  longestRepeat,
  lyndon,
  lyndonOfText,
  lz77,
  lz77OfText,
  SampledSuffixArray,
  SuccinctPlcp,
} from '@refrain/construction';
import { Rlbwt } from '@refrain/rlbwt';

/** Where the suite saves the text's transform, in the scratch directory. */
export const RLBWT_FILE = 'text.rlbwt';

const saved = () => Rlbwt.fromBytes(readFileSync(RLBWT_FILE));

/** Each gives a number that stands for its result. One named `x-of-text` reads the text, and must agree with `x`. */
export const ANALYSES: Readonly<Record<string, (path: string, tau?: number) => number>> = {
  'sampled-sa': (_, tau) => SampledSuffixArray.fromRuns(saved(), { tau }).byteLength,
  plcp: (_, tau) => SuccinctPlcp.fromRuns(saved(), { tau }).byteLength,
  'distinct-substrings': (_, tau) => Number(distinctSubstrings(saved(), { tau })),
  'repeat-10-times': (_, tau) => longestRepeat(saved(), { tau, times: 10 }).length,
  lz77: (_, tau) => lz77(saved(), { tau }).length,
  'lz77-of-text': (path) => lz77OfText(readFileSync(path)).length,
  lyndon: (_, tau) => lyndon(saved(), { tau }).length,
  'lyndon-of-text': (path) => lyndonOfText(readFileSync(path)).length,
};
