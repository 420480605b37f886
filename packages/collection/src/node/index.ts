export { type BuildOptions, buildCollection } from './build.js';
export { readInput } from './input.js';
export { openCollection } from './open.js';
export { type SaveOptions, saveCollection } from './save.js';
