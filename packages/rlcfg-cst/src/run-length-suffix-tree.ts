import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import {
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type SuffixTree,
  type Text,
} from '@refrain/core';
import { checkIndex, checkInteger, checkSymbol, SuffixTreeBase } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { buildParts, checkOptions, type Parts, type RunLengthSuffixTreeOptions, readParts } from './tree/parts.js';
import { Topology } from './tree/topology.js';

/**
 * The suffix tree of a text whose BWT has r runs, in O(r log(n/r)) words (GNP Thm 9). A node is its range of rows.
 *
 * It holds the run-length BWT, block trees over SA and ISA, and the run-length grammar of the differential LCP array.
 * An operation takes O(log n) expected time, unless it says otherwise.
 *
 * @example
 * const tree = RunLengthSuffixTree.from('banana');
 * const ana = tree.lca(tree.leaf(2), tree.leaf(3)); // { start: 2, end: 4 }
 * tree.stringDepth(ana); // 3
 */
export class RunLengthSuffixTree extends SuffixTreeBase implements SuffixTree {
  readonly length: number;
  readonly root: Range;
  /** The number of runs in the BWT, the sentinel's included. */
  readonly runs: number;
  private readonly topology: Topology;

  private constructor(private readonly parts: Parts) {
    super();
    this.length = parts.lcp.length - 1;
    this.runs = parts.suffixes.bwt.runs;
    this.topology = new Topology(parts.lcp);
    this.root = this.topology.root;
  }

  static from(text: Text, options: RunLengthSuffixTreeOptions & ConstructionOptions = {}): RunLengthSuffixTree {
    checkOptions(options);
    return RunLengthSuffixTree.fromRuns(buildRuns(text, options), options);
  }

  /**
   * Builds without the text, in O(n log(n/r)) time and space that follows the tree's.
   * @throws InputError (`NOT_A_BWT`) if no text has this transform.
   */
  static fromRuns(runs: BwtRuns | SampledRuns, options: RunLengthSuffixTreeOptions = {}): RunLengthSuffixTree {
    return new RunLengthSuffixTree(buildParts(runs, options));
  }

  leaf(row: number): Range {
    checkIndex('row', row, this.length + 1);
    return { start: row, end: row + 1 };
  }

  position(node: Range): number {
    this.checkNode(node);
    return this.parts.suffixes.sa.get(node.start);
  }

  stringDepth(node: Range): number {
    return this.isLeaf(node) ? this.length - this.position(node) : this.topology.innerDepth(node);
  }

  /** It takes O(log n) time for each edge, or in all if the depths are stored. */
  treeDepth(node: Range): number {
    this.checkNode(node);
    return (this.parts.depths ?? this.topology).treeDepth(node);
  }

  symbolAt(node: Range, i: number): number {
    checkIndex('index', i, this.stringDepth(node));
    return this.parts.suffixes.symbolAt(node.start, i);
  }

  parent(node: Range): Range | undefined {
    this.checkNode(node);
    return this.topology.parent(node);
  }

  firstChild(node: Range): Range | undefined {
    this.checkNode(node);
    return this.topology.firstChild(node);
  }

  nextSibling(node: Range): Range | undefined {
    this.checkNode(node);
    return this.topology.nextSibling(node);
  }

  /** It takes O(log n log σ) time. */
  child(node: Range, symbol: number): Range | undefined {
    checkSymbol(symbol);
    if (this.isLeaf(node)) return undefined;
    return this.topology.findChild(node, (row, depth) => this.parts.suffixes.symbolAt(row, depth) - symbol);
  }

  lca(one: Range, other: Range): Range {
    this.checkNode(one, 'one');
    this.checkNode(other, 'other');
    return this.topology.cover(Math.min(one.start, other.start), Math.max(one.end, other.end));
  }

  suffixLink(node: Range, times = 1): Range | undefined {
    this.checkNode(node);
    checkInteger('times', times);
    // Only the nodes that have row 0 have an empty string.
    if (times === 1 ? node.start === 0 : times > this.stringDepth(node)) return undefined;
    const { suffixes } = this.parts;
    const first = suffixes.shorten(node.start, times);
    const last = node.end - node.start === 1 ? first : suffixes.shorten(node.end - 1, times);
    return this.topology.cover(first, last + 1);
  }

  weinerLink(node: Range, symbol: number): Range | undefined {
    this.checkNode(node);
    return this.parts.suffixes.prepend(node, symbol);
  }

  stringAncestor(node: Range, depth: number): Range | undefined {
    checkInteger('depth', depth);
    return depth > this.stringDepth(node) ? undefined : this.topology.widen(node.start, node.end, depth);
  }

  /** It takes O(`depth` log n) time, or O(log² n) if the depths are stored. */
  treeAncestor(node: Range, depth: number): Range | undefined {
    this.checkNode(node);
    checkInteger('depth', depth);
    const { topology, parts } = this;
    if (parts.depths === undefined) return topology.treeAncestor(node, depth);
    return parts.depths.treeAncestor(topology, node, depth, this.stringDepth(node));
  }

  toRecord(): StructureRecord {
    return { kind: 'RunLengthSuffixTree', version: 1, fields: { ...this.parts } };
  }

  static fromRecord(record: RecordReader): RunLengthSuffixTree {
    return new RunLengthSuffixTree(readParts(record.expect('RunLengthSuffixTree', 1)));
  }

  static fromBytes(bytes: Stored): RunLengthSuffixTree {
    return RunLengthSuffixTree.fromRecord(readRecord(bytes));
  }
}
