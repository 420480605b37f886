export { type BuildOptions, buildCollection } from './build.js';
export { readInput } from './input.js';
export { openCollection } from './open.js';
export { saveCollection } from './save.js';
export {
  analyzeFile,
  type Destination,
  restoreFile,
  type TransformOptions,
  writeBwt,
  writeLz77,
} from './transforms.js';
export type { SaveOptions } from './write-file.js';
