// The unchecked parts that other @refrain packages build on. They pin this package's exact version, and none of this is
// public API.
export { type Coded, countCodes, SymbolMap } from './shared/symbol-map.js';
