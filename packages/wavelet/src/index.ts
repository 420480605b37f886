/** @module @refrain/wavelet */

export { type GmrOptions, GmrSequence } from './gmr/gmr-sequence.js';
export type { BitsOption } from './huffman/bit-kinds.js';
export { type HuffmanOptions, HuffmanWaveletTree } from './huffman/huffman-wavelet-tree.js';
export type { BitsType } from './huffman/levels.js';
export type { QuadLevel, QuadView } from './huffman/quad-levels.js';
export type { SymbolCounts } from './matrix/range-queries.js';
export { WaveletMatrix } from './matrix/wavelet-matrix.js';
export { PartitionedSequence } from './partitioned-sequence.js';
export { type Coded, SymbolMap } from './shared/symbol-map.js';
