import type { ConstructionOptions } from '@refrain/construction';
import { type RecordReader, readRecord, type Stored, type Text } from '@refrain/core';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { ArrayBlockTree, treeOfRecord, treeOfRuns } from './array-tree.js';
import { type BlockTreeOptions, runsOfText } from './build/build-tree.js';
import { suffixArraySource } from './build/sources.js';

const KIND = 'SuffixArrayBlockTree';

/**
 * The suffix array of a text whose BWT has r runs, in O(rτ log_τ(n/r)) words for arity τ (GNP Thm 5; Kempa Thm 6.1).
 * It has n + 1 rows, of which the first holds the empty suffix.
 *
 * @example
 * const sa = SuffixArrayBlockTree.from('banana');
 * sa.get(1); // 5
 * sa.slice(0, 7); // Uint32Array [6, 5, 3, 1, 0, 4, 2]
 */
export class SuffixArrayBlockTree extends ArrayBlockTree {
  static from(text: Text, options: BlockTreeOptions & ConstructionOptions = {}): SuffixArrayBlockTree {
    return SuffixArrayBlockTree.fromRuns(runsOfText(text, options), options);
  }

  /** Builds without the text, in O(n log_τ(n/r)) time and space that follows the tree's. */
  static fromRuns(runs: BwtRuns | SampledRuns, options: BlockTreeOptions = {}): SuffixArrayBlockTree {
    return new SuffixArrayBlockTree(KIND, treeOfRuns(runs, suffixArraySource, options));
  }

  static fromRecord(record: RecordReader): SuffixArrayBlockTree {
    return new SuffixArrayBlockTree(KIND, treeOfRecord(record, KIND, -1));
  }

  static fromBytes(bytes: Stored): SuffixArrayBlockTree {
    return SuffixArrayBlockTree.fromRecord(readRecord(bytes));
  }
}
