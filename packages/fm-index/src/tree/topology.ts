import { BalancedParentheses } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Source } from '../source.js';
import type { FirstColumn } from '../steps/first-column.js';

export const ROOT = 0;

/** The shape of the suffix tree, whose k-th leaf is row k (BN §2.6). A node is the position of its opening parenthesis. */
export class Topology extends Structure {
  /** How many nodes have children. */
  readonly innerNodes: number;

  private constructor(readonly shape: BalancedParentheses) {
    super();
    this.innerNodes = shape.length / 2 - shape.leaves;
  }

  static from({ tree: { openings } }: Source, _first: FirstColumn): Topology {
    const words = new Int32Array(Math.ceil(openings.length / 16));
    for (let node = 0; node < openings.length; node++) words[openings[node] >>> 5] |= 1 << openings[node];
    return new Topology(BalancedParentheses.fromWords(2 * openings.length, words));
  }

  firstRow(node: number): number {
    return this.shape.leafRank(node);
  }

  /** The row after the node's last. */
  endRow(node: number): number {
    return this.shape.leafRank(this.shape.close(node));
  }

  /** The lowest node above all of the rows [start, end). */
  nodeOver(start: number, end: number): number {
    const leaf = this.shape.leafSelect(start);
    return end - start === 1 ? leaf : this.shape.lca(leaf, this.shape.leafSelect(end - 1));
  }

  /** How many inner nodes come before `node` in preorder. */
  innerRank(node: number): number {
    return this.shape.nodeRank(node) - this.shape.leafRank(node);
  }

  toRecord(): StructureRecord {
    return { kind: 'SuffixTreeTopology', version: 1, fields: { shape: this.shape } };
  }

  static fromRecord(record: RecordReader, { length }: FirstColumn): Topology {
    const shape = BalancedParentheses.fromRecord(record.expect('SuffixTreeTopology', 1).record('shape'));
    record.check(shape.leaves === length + 1 && shape.close(ROOT) === shape.length - 1, 'shape');
    return new Topology(shape);
  }
}
