/** @module @refrain/fm-index */

export { FmIndex } from './fm-index.js';
export { type FmIndexOptions, STRATEGIES, type Strategy } from './options.js';
export { CompressedSuffixTree, type SuffixTreeOptions, type TreeNode } from './tree/compressed-suffix-tree.js';
