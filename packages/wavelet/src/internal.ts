// The unchecked parts that other @refrain packages build on. They pin this package's exact version, and none of this is
// public API.
import type { Sequence } from '@refrain/core';
import { HuffmanWaveletTree } from './huffman/huffman-wavelet-tree.js';
import type { QuadView } from './huffman/quad-levels.js';

export { type Coded, countCodes, SymbolMap } from './shared/symbol-map.js';
export type { QuadView };

/** Gives nothing unless `sequence` is a tree of arity 4 over the symbols 0 … σ − 1, few enough for tables. */
export function quadView(sequence: Sequence): QuadView | undefined {
  return sequence instanceof HuffmanWaveletTree ? sequence.view() : undefined;
}
