export { PredecessorSet } from './predecessor-set.js';
