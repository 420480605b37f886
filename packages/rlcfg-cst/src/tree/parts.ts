import type { BlockTreeOptions } from '@refrain/block-tree';
import type { RecordReader } from '@refrain/core';
import { checkChoice, checkInteger, checkLimit } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { checkedSamples, codeRuns } from '@refrain/rlbwt/internal';
import { Differences } from '../differential/differences.js';
import { lcpOfRuns } from './lcp-rows.js';
import { MAX_LENGTH_WITH_DEPTHS, StoredDepths } from './stored-depths.js';
import { Suffixes } from './suffixes.js';

const TREE_DEPTHS = ['walk', 'stored'] as const;

/** `arity` is that of the block trees over SA and ISA. */
export interface RunLengthSuffixTreeOptions extends BlockTreeOptions {
  /**
   * How `treeDepth` and `treeAncestor` work. `walk`, the default, stores nothing and takes a step for each edge.
   * `stored` makes them independent of the depth, for up to 2.7 bits a symbol however repetitive the text is,
   * and 4 bytes a symbol during the build.
   */
  readonly treeDepths?: (typeof TREE_DEPTHS)[number];
}

/** What a tree stores. */
export interface Parts {
  readonly suffixes: Suffixes;
  readonly lcp: Differences;
  readonly depths?: StoredDepths;
}

/**
 * Refuses bad options before any long work.
 * @throws RangeError or TypeError unless they are valid.
 */
export function checkOptions({ arity, treeDepths = 'walk' }: RunLengthSuffixTreeOptions): void {
  if (arity !== undefined) checkInteger('arity', arity, 2);
  checkChoice('treeDepths', treeDepths, TREE_DEPTHS);
}

export function buildParts(runs: BwtRuns | SampledRuns, options: RunLengthSuffixTreeOptions): Parts {
  checkOptions(options);
  const { alphabet, length: rows } = codeRuns(runs);
  const storesDepths = options.treeDepths === 'stored';
  if (storesDepths) checkLimit('the length of a text whose tree depths are stored', rows - 1, MAX_LENGTH_WITH_DEPTHS);
  const samples = checkedSamples(runs, rows, options);
  const suffixes = Suffixes.fromRuns(alphabet, samples, options);
  const lcp = lcpOfRuns(samples, options);
  return { suffixes, lcp, ...(storesDepths && { depths: StoredDepths.from(lcp, suffixes, options) }) };
}

export function readParts(record: RecordReader): Parts {
  const suffixes = Suffixes.fromRecord(record.record('suffixes'));
  const lcp = Differences.fromRecord(record.record('lcp'));
  record.check(lcp.length === suffixes.sa.length, 'lcp');
  const depths = record.has('depths') && { depths: StoredDepths.fromRecord(record.record('depths'), suffixes.sa) };
  return { suffixes, lcp, ...depths };
}
