/** @module @refrain/mmphf */

export { MonotoneHashFamily } from './family/monotone-hash-family.js';
export type { HashOptions } from './keys/key-gate.js';
export type { Key, Keys } from './keys/key-set.js';
export { MinimalPerfectHash } from './minimal-perfect-hash.js';
export { MonotoneHash, type MonotoneHashOptions, type MonotoneMethod } from './monotone/monotone-hash.js';
export { StaticFunction } from './static-function.js';
