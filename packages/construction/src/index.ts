/** @module @refrain/construction */

export type { BlockwiseOptions, BookmarkedBwt } from './blockwise/intake.js';
export { BalancedGrammar } from './grammar/balanced-grammar.js';
export type { LyndonFactors } from './lyndon/factors.js';
export { lyndonOfText } from './lyndon/factors.js';
export { lyndon } from './lyndon/of-rlbwt.js';
export { lz77, lz77OfText } from './lz77/greedy-parse.js';
export { Lz77Parse, type Lz77Phrases } from './lz77/lz77-parse.js';
export { type MergeOptions, mergeRuns } from './merge/merge-runs.js';
export { METHODS, type Method } from './methods.js';
export { RunLengthPlcp } from './plcp/run-length-plcp.js';
export { SuccinctPlcp } from './plcp/succinct-plcp.js';
export { longestRepeat, type Repeat, type RepeatOptions } from './repeats/longest-repeat.js';
export { distinctSubstrings, type Repetitiveness, repetitiveness } from './repeats/repetitiveness.js';
export { buildRlbwt, buildRuns, type ConstructionOptions, RunsBuilder } from './runs-builder.js';
export { SampledSuffixArray, type SampledSuffixArrayOptions } from './suffixes/sampled-suffix-array.js';
export { SmallerValues, type SmallerValuesOptions } from './suffixes/smaller-values.js';
export type { AnalysisOptions, RlbwtSource } from './transform/transform.js';
