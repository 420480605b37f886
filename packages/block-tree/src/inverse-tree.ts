import type { ConstructionOptions } from '@refrain/construction';
import { type RecordReader, readRecord, type Stored, type Text } from '@refrain/core';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { ArrayBlockTree, treeOfRecord, treeOfRuns } from './array-tree.js';
import { type BlockTreeOptions, runsOfText } from './build/build-tree.js';
import { inverseSource } from './build/sources.js';

const KIND = 'InverseSuffixArrayBlockTree';

/**
 * The row of the suffix at each position from 0 to n, in O(rτ log_τ(n/r)) words for r runs and arity τ (GNP Thm 6).
 *
 * @example
 * InverseSuffixArrayBlockTree.from('banana').slice(0, 7); // Uint32Array [4, 3, 6, 2, 5, 1, 0]
 */
export class InverseSuffixArrayBlockTree extends ArrayBlockTree {
  static from(text: Text, options: BlockTreeOptions & ConstructionOptions = {}): InverseSuffixArrayBlockTree {
    return InverseSuffixArrayBlockTree.fromRuns(runsOfText(text, options), options);
  }

  /** Builds without the text, in O(n log_τ(n/r)) time and space that follows the tree's. */
  static fromRuns(runs: BwtRuns | SampledRuns, options: BlockTreeOptions = {}): InverseSuffixArrayBlockTree {
    return new InverseSuffixArrayBlockTree(KIND, treeOfRuns(runs, inverseSource, options));
  }

  static fromRecord(record: RecordReader): InverseSuffixArrayBlockTree {
    return new InverseSuffixArrayBlockTree(KIND, treeOfRecord(record, KIND, -1));
  }

  static fromBytes(bytes: Stored): InverseSuffixArrayBlockTree {
    return InverseSuffixArrayBlockTree.fromRecord(readRecord(bytes));
  }
}
