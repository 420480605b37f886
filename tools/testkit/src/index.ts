export * from '@refrain/conformance/fixtures';
export * from './allocations.js';
export * from './files.js';
export { arbitraryText, forAll, textInputs } from './properties.js';
export * from './repository.js';
export * from './search-suite.js';
export * from './storage.js';
export * from './suites.js';

/** A suite of a structure that has both engines runs once on each. */
export const ENGINES = ['webassembly', 'javascript'] as const;

/** Each preset with each engine that it has. */
export const PRESET_ENGINES = [
  ['compact', 'javascript'],
  ...ENGINES.flatMap((engine) => (['balanced', 'fast', 'small'] as const).map((preset) => [preset, engine] as const)),
] as const;
