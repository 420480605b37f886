import { type IntArray, type Integers, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkRange, integerArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { arityOf, type BlockTreeOptions, buildTree } from './build/build-tree.js';
import { type Source, type Transform, transformOf } from './build/sources.js';
import { type Drift, Tree } from './tree.js';

/** The tree over the array that `sourceOf` finds in `runs`. */
export function treeOfRuns(
  runs: BwtRuns | SampledRuns,
  sourceOf: (transform: Transform, options: BlockTreeOptions) => Source,
  options: BlockTreeOptions,
): Tree {
  const arity = arityOf(options);
  return buildTree(sourceOf(transformOf(runs, options), options), arity, options);
}

export function treeOfRecord(record: RecordReader, kind: string, drift: Drift): Tree {
  return Tree.fromFields(record.expect(kind, 1), drift);
}

/** What the block trees of SA, ISA and LCP share: n + 1 cells, none of which is larger than n. */
export abstract class ArrayBlockTree extends Structure implements IntArray {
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
