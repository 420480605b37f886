/** @module @refrain/block-tree */

export type { BlockTreeOptions } from './build/build-tree.js';
export { InverseSuffixArrayBlockTree } from './inverse-tree.js';
export { LcpBlockTree } from './lcp-tree.js';
export { SuffixArrayBlockTree } from './suffix-array-tree.js';
export { TextBlockTree } from './text-tree.js';
