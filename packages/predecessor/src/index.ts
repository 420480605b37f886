/** @module @refrain/predecessor */

export { type PredecessorMethod, type PredecessorOptions, PredecessorSet } from './predecessor-set.js';
