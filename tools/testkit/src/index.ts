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
