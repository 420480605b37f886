import type { Structure, SuffixTree, Text } from '@refrain/core';
import { CompressedSuffixTree } from '@refrain/fm-index';
import { RunLengthSuffixTree } from '@refrain/rlcfg-cst';

/** The suffix trees, by name. */
export const TREES: Readonly<Record<string, { from(text: Text): SuffixTree & Structure }>> = {
  RunLengthSuffixTree,
  CompressedSuffixTree,
};
