import type { ConstructionOptions } from '@refrain/construction';
import { type RecordReader, readRecord, type Stored, type Text } from '@refrain/core';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { ArrayBlockTree, treeOfRecord, treeOfRuns } from './array-tree.js';
import { type BlockTreeOptions, runsOfText } from './build/build-tree.js';
import { lcpSource } from './build/sources.js';

const KIND = 'LcpBlockTree';

/**
 * How many symbols the suffix in each of the n + 1 rows shares with the one above, in O(rτ log_τ(n/r)) words for r runs
 * and arity τ (GNP Thm 7). Row 0 holds 0.
 *
 * @example
 * LcpBlockTree.from('banana').slice(0, 7); // Uint32Array [0, 0, 1, 3, 0, 0, 2]
 */
export class LcpBlockTree extends ArrayBlockTree {
  static from(text: Text, options: BlockTreeOptions & ConstructionOptions = {}): LcpBlockTree {
    return LcpBlockTree.fromRuns(runsOfText(text, options), options);
  }

  /** Builds without the text, in O(n log_τ(n/r)) time and space that follows the tree's. */
  static fromRuns(runs: BwtRuns | SampledRuns, options: BlockTreeOptions = {}): LcpBlockTree {
    return new LcpBlockTree(KIND, treeOfRuns(runs, lcpSource, options));
  }

  static fromRecord(record: RecordReader): LcpBlockTree {
    return new LcpBlockTree(KIND, treeOfRecord(record, KIND, 1));
  }

  static fromBytes(bytes: Stored): LcpBlockTree {
    return LcpBlockTree.fromRecord(readRecord(bytes));
  }
}
