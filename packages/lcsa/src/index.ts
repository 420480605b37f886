/** @module @refrain/lcsa */

export { RePairGrammar } from './grammar/re-pair-grammar.js';
export { Lcsa } from './local/lcsa.js';
export { LcsaIndex } from './local/lcsa-index.js';
export type { LcsaOptions } from './local/options.js';
export { RelativeLzArray } from './relative/relative-lz-array.js';
