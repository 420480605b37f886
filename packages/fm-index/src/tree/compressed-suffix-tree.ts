import type { BalancedParentheses } from '@refrain/bitvectors';
import {
  type Range,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type SuffixTree,
  type Text,
} from '@refrain/core';
import {
  checkIndex,
  checkInteger,
  checkSymbol,
  firstWhere,
  queryingParts,
  SuffixTreeBase,
} from '@refrain/core/toolkit';
import { build } from '../build.js';
import { type FmIndexOptions, readStrategy, type Strategy, settingsOf } from '../options.js';
import { Parts } from '../parts.js';
import { assemble, type Method } from '../strategies.js';
import { Labels } from './labels.js';
import { ROOT, Topology } from './topology.js';

/** The other strategies differ from these only in how they count, which a tree does not. */
const TREE_STRATEGIES = ['classic', 'psi', 'hashed-lf', 'select', 'constant-step'] as const;

export interface SuffixTreeOptions extends FmIndexOptions {
  /** The index under the tree: `classic` by default. */
  readonly strategy?: (typeof TREE_STRATEGIES)[number];
}

/** A node of a `CompressedSuffixTree`: the rows of its leaves. */
export interface TreeNode extends Range {
  /** Tells the node from every other of its tree, and rises in preorder. It is below 4n + 2. */
  readonly id: number;
}

/**
 * The suffix tree of any text, in an `FmIndex` and O(n log log σ) bits more: about 10 to 13 a symbol.
 *
 * The shape is balanced parentheses, so moves in it take O(log n) time and never touch the text. What concerns strings
 * takes up to three walks of under s steps to a sample; `child` too, whatever σ, as a monotone hash picks the one edge
 * to check. Sadakane 2007; Belazzougui and Navarro §5.
 *
 * @example
 * const tree = CompressedSuffixTree.from('banana');
 * const a = tree.child(tree.root, 0x61);
 * tree.leafCount(a); // 3
 */
export class CompressedSuffixTree extends SuffixTreeBase<TreeNode> implements SuffixTree<TreeNode> {
  readonly length: number;
  readonly root: TreeNode;
  private readonly method: Method;
  private readonly topology: Topology;
  private readonly shape: BalancedParentheses;
  private readonly labels: Labels;
  private readonly fields: Parts['fields'];

  private constructor(
    private readonly strategy: Strategy,
    parts: Parts,
  ) {
    super();
    this.method = assemble(strategy, parts);
    this.topology = parts.get('topology', Topology, this.method.steps.first);
    this.shape = this.topology.shape;
    this.labels = parts.get('labels', Labels, this.topology, this.method.walk);
    this.fields = parts.fields;
    this.length = this.method.steps.first.length;
    this.root = Object.freeze(this.nodeAt(ROOT));
  }

  /** @throws LimitError past 2^28 symbols. */
  static from(text: Text, options: SuffixTreeOptions = {}): CompressedSuffixTree {
    const settings = settingsOf(options, TREE_STRATEGIES);
    return build(text, settings, 'tree', (parts) => new CompressedSuffixTree(settings.strategy, parts));
  }

  leaf(row: number): TreeNode {
    checkIndex('row', row, this.length + 1);
    return { start: row, end: row + 1, id: this.shape.leafSelect(row) };
  }

  position(node: TreeNode): number {
    this.checkNode(node);
    return this.method.walk.positionIn(node.start);
  }

  stringDepth(node: TreeNode): number {
    return this.depthAt(this.idOf(node));
  }

  treeDepth(node: TreeNode): number {
    return this.shape.depth(this.idOf(node));
  }

  symbolAt(node: TreeNode, i: number): number {
    checkIndex('i', i, this.stringDepth(node));
    return this.method.steps.first.symbolAt(this.shortened(node.start, i));
  }

  parent(node: TreeNode): TreeNode | undefined {
    const id = this.shape.enclose(this.idOf(node));
    return id < 0 ? undefined : this.nodeAt(id);
  }

  firstChild(node: TreeNode): TreeNode | undefined {
    const id = this.idOf(node);
    return this.shape.isLeaf(id) ? undefined : this.nodeAt(id + 1, node.start);
  }

  nextSibling(node: TreeNode): TreeNode | undefined {
    const id = this.shape.nextSibling(this.idOf(node));
    return id < 0 ? undefined : this.nodeAt(id, node.end);
  }

  child(node: TreeNode, symbol: number): TreeNode | undefined {
    const id = this.idOf(node);
    checkSymbol(symbol);
    const { first } = this.method.steps;
    const code = first.alphabet.codeOf(symbol);
    if (code < 0 || this.shape.isLeaf(id)) return undefined;
    const guess = this.nodeAt(this.labels.guessChild(id, code));
    return first.codeAt(this.shortened(guess.start, this.depthAt(id))) === code ? guess : undefined;
  }

  lca(one: TreeNode, other: TreeNode): TreeNode {
    return this.nodeAt(this.shape.lca(this.idOf(one, 'one'), this.idOf(other, 'other')));
  }

  suffixLink(node: TreeNode, times = 1): TreeNode | undefined {
    const id = this.idOf(node);
    checkInteger('times', times);
    // Only the nodes that hold row 0 have an empty string.
    if (times > 0 && (node.start === 0 || (times > 1 && times > this.depthAt(id)))) return undefined;
    const start = this.shortened(node.start, times);
    const last = this.isLeaf(node) ? start : this.shortened(node.end - 1, times);
    return this.nodeAt(this.topology.nodeOver(start, last + 1));
  }

  weinerLink(node: TreeNode, symbol: number): TreeNode | undefined {
    this.checkNode(node);
    checkSymbol(symbol);
    const rows = Uint32Array.of(node.start, node.end);
    this.method.search.prepend(symbol, rows);
    return rows[0] < rows[1]
      ? { start: rows[0], end: rows[1], id: this.topology.nodeOver(rows[0], rows[1]) }
      : undefined;
  }

  /** It searches the ancestors by halving, with a string depth at each. */
  stringAncestor(node: TreeNode, depth: number): TreeNode | undefined {
    const id = this.idOf(node);
    checkInteger('depth', depth);
    const tooHigh = firstWhere(0, this.shape.depth(id) + 1, (up) => this.depthAt(this.shape.ancestor(id, up)) < depth);
    return tooHigh === 0 ? undefined : this.nodeAt(this.shape.ancestor(id, tooHigh - 1));
  }

  treeAncestor(node: TreeNode, depth: number): TreeNode | undefined {
    checkInteger('depth', depth);
    const up = this.treeDepth(node) - depth;
    return up < 0 ? undefined : this.nodeAt(this.shape.ancestor(node.id, up));
  }

  private idOf(node: TreeNode, name = 'node'): number {
    this.checkNode(node, name);
    if (!(Number.isInteger(node.id) && node.id >= 0 && node.id < this.shape.length))
      checkIndex(`${name}.id`, node.id, this.shape.length);
    return node.id;
  }

  private nodeAt(id: number, start = this.topology.firstRow(id)): TreeNode {
    return { start, end: this.shape.isLeaf(id) ? start + 1 : this.topology.endRow(id), id };
  }

  private depthAt(id: number): number {
    if (id === ROOT) return 0;
    return this.shape.isLeaf(id)
      ? this.length - this.method.walk.positionIn(this.topology.firstRow(id))
      : this.labels.innerDepth(id);
  }

  /** The row of the suffix in `row` without its first `symbols` symbols: by Ψ, or by two walks if those are shorter. */
  private shortened(row: number, symbols: number): number {
    const { steps, walk } = this.method;
    if (2 * symbols > walk.samples.step) return walk.rowOf(walk.positionIn(row) + symbols);
    let shorter = row;
    for (let done = 0; done < symbols; done++) shorter = steps.psi(shorter);
    return shorter;
  }

  toRecord(): StructureRecord {
    return { kind: 'CompressedSuffixTree', version: 1, fields: { strategy: this.strategy, ...this.fields } };
  }

  static fromRecord(record: RecordReader): CompressedSuffixTree {
    return queryingParts(() => {
      const strategy = readStrategy(record.expect('CompressedSuffixTree', 1), TREE_STRATEGIES);
      return new CompressedSuffixTree(strategy, new Parts(record));
    });
  }

  static fromBytes(bytes: Stored): CompressedSuffixTree {
    return CompressedSuffixTree.fromRecord(readRecord(bytes));
  }
}
