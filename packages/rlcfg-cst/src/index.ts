/** @module @refrain/rlcfg-cst */

export { DifferentialGrammar } from './differential-grammar.js';
export type { GrammarBuilder } from './grammar/builder.js';
export { type Rule, RunLengthGrammar } from './run-length-grammar.js';
export { RunLengthSuffixTree } from './run-length-suffix-tree.js';
export type { RunLengthSuffixTreeOptions } from './tree/parts.js';
