import type { ConstructionOptions } from '@refrain/construction';
import {
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkIndex, checkRange, integerArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { arityOf, type BlockTreeOptions, buildTree, runsOfText } from './build/build-tree.js';
import {
  inverseSource,
  lcpSource,
  type Source,
  suffixArraySource,
  type Transform,
  transformOf,
} from './build/sources.js';
import { type Drift, Tree } from './tree.js';

/** The tree over the array that `sourceOf` finds in `runs`. */
function treeOfRuns(
  runs: BwtRuns | SampledRuns,
  sourceOf: (transform: Transform, options: BlockTreeOptions) => Source,
  options: BlockTreeOptions,
): Tree {
  const arity = arityOf(options);
  return buildTree(sourceOf(transformOf(runs, options), options), arity, options);
}

function treeOfRecord(record: RecordReader, kind: string, drift: Drift): Tree {
  return Tree.fromFields(record.expect(kind, 1), drift);
}

/** What the block trees of SA, ISA and LCP share: n + 1 cells, none of which is larger than n. */
abstract class ArrayBlockTree extends Structure implements IntArray {
  readonly length: number;
  /** How many pointers a query follows: 0 if the cells are stored plainly. */
  readonly levels: number;

  protected constructor(
    private readonly kind: string,
    private readonly tree: Tree,
  ) {
    super();
    this.length = tree.length;
    this.levels = tree.levels.length;
  }

  /** One cell, in O(log_τ(n/r)) time. */
  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.tree.get(i);
  }

  /** The ℓ cells in [start, end), in O(log_τ(n/r) + ℓ) time. */
  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    return this.tree.read(start, integerArray(end - start, this.length - 1));
  }

  toRecord(): StructureRecord {
    return { kind: this.kind, version: 1, fields: this.tree.fields() };
  }
}

const SA_KIND = 'SuffixArrayBlockTree';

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
    return new SuffixArrayBlockTree(SA_KIND, treeOfRuns(runs, suffixArraySource, options));
  }

  static fromRecord(record: RecordReader): SuffixArrayBlockTree {
    return new SuffixArrayBlockTree(SA_KIND, treeOfRecord(record, SA_KIND, -1));
  }

  static fromBytes(bytes: Stored): SuffixArrayBlockTree {
    return SuffixArrayBlockTree.fromRecord(readRecord(bytes));
  }
}

const ISA_KIND = 'InverseSuffixArrayBlockTree';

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
    return new InverseSuffixArrayBlockTree(ISA_KIND, treeOfRuns(runs, inverseSource, options));
  }

  static fromRecord(record: RecordReader): InverseSuffixArrayBlockTree {
    return new InverseSuffixArrayBlockTree(ISA_KIND, treeOfRecord(record, ISA_KIND, -1));
  }

  static fromBytes(bytes: Stored): InverseSuffixArrayBlockTree {
    return InverseSuffixArrayBlockTree.fromRecord(readRecord(bytes));
  }
}

const LCP_KIND = 'LcpBlockTree';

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
    return new LcpBlockTree(LCP_KIND, treeOfRuns(runs, lcpSource, options));
  }

  static fromRecord(record: RecordReader): LcpBlockTree {
    return new LcpBlockTree(LCP_KIND, treeOfRecord(record, LCP_KIND, 1));
  }

  static fromBytes(bytes: Stored): LcpBlockTree {
    return LcpBlockTree.fromRecord(readRecord(bytes));
  }
}
