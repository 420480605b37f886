// The unchecked parts that other @refrain packages build on. They pin this package's exact version, and none of this is
// public API.
export { paddedWordsFor, readWord, writeField } from './words.js';
