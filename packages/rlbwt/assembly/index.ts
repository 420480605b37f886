// The kernels in AssemblyScript. src/move/kernels.ts says what those of a move table do, and src/blocks/engine.ts what
// those of a BWT in blocks do.
export { extendAll, lfAll, rank } from './blocks';
export { search, searchAll } from './search';
export { findRunStarts, startAtImages, walk } from './walk';
