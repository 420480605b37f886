/** @module @refrain/block-tree */

export { InverseSuffixArrayBlockTree, LcpBlockTree, SuffixArrayBlockTree } from './array-trees.js';
export type { BlockTreeOptions } from './build/build-tree.js';
export { TextBlockTree } from './text-tree.js';
