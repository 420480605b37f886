/** @module @refrain/lcsa/classic */

export { GrossiVitterSuffixArray } from './grossi-vitter-suffix-array.js';
export type { HierarchyOptions } from './hierarchy.js';
export { type MakinenOptions, MakinenSuffixArray } from './makinen-suffix-array.js';
export { RaoSuffixArray } from './rao-suffix-array.js';
