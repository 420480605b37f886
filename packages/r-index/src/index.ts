export { RIndexBuilder } from './builder.js';
export type { ChunkOptions, Match } from './match.js';
export type { RIndexOptions } from './options.js';
export { type LoadOptions, PRESETS, type Preset } from './presets.js';
export { RIndex } from './r-index.js';
