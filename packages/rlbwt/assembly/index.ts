// The kernels of a move table, in AssemblyScript. `Kernels` in src/move/kernels.ts says what each does.
export { search, searchAll } from './search';
export { findRunStarts, startAtImages, walk } from './walk';
