/** @module @refrain/collection/node */

export { type AddOptions, addToCollection } from './add.js';
export { type BuildOptions, buildCollection } from './build.js';
export { buildFromGit, type GitBuildOptions } from './git/build.js';
export { readInput } from './input.js';
export { type MergeOptions, mergeCollectionFiles } from './merge.js';
export { openCollection } from './open.js';
export { pathFromBytes } from './paths.js';
export { type OpenOptions, openShards, shardsIn } from './shards.js';
export { type SplitOptions, splitInputs } from './split.js';
export type { Answer, PoolMethods } from './threads/methods.js';
export { type PatternSource, type PoolOptions, QueryPool } from './threads/pool.js';
export { type QueryJob, serveQueries } from './threads/serve.js';
export {
  analyzeFile,
  type Destination,
  restoreFile,
  type TransformOptions,
  writeBwt,
  writeLz77,
} from './transforms.js';
export type { SaveOptions } from './write-file.js';
export { saveCollection } from './write-file.js';
