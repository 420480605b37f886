// A suffix tree of objects and pointers, straight from the definition.
import type { Range } from '@refrain/core';
import { naiveRows } from './oracles.js';

export interface NaiveNode extends Range {
  /** The node's place in preorder. */
  readonly id: number;
  /** Where the suffix of its first leaf starts. Its string is the `stringDepth` symbols from there. */
  readonly position: number;
  readonly stringDepth: number;
  readonly treeDepth: number;
  readonly parent: NaiveNode | undefined;
  /** The first symbol on the edge from the parent: −1 if the edge is empty. */
  readonly symbol: number;
  readonly children: NaiveNode[];
}

export interface NaiveSuffixTree {
  /** All nodes in preorder, the root first. */
  readonly nodes: readonly NaiveNode[];
  /** The leaves by row. */
  readonly leaves: readonly NaiveNode[];
  /** The leaves by where their suffixes start. */
  readonly leafAt: readonly NaiveNode[];
}

/** Splits the sorted suffixes into groups by the first symbol in which they differ, and each group again. */
export function naiveSuffixTree(text: ArrayLike<number>): NaiveSuffixTree {
  const rows = naiveRows(text);
  const symbolOf = (row: number, i: number) => text[rows[row] + i] ?? -1;
  const nodes: NaiveNode[] = [];
  const leafAt = new Array<NaiveNode>(rows.length);
  const waiting: (Range & { parent?: NaiveNode })[] = [{ start: 0, end: rows.length }];
  for (let group = waiting.pop(); group !== undefined; group = waiting.pop()) {
    const { start, end, parent } = group;
    const position = rows[start];
    const isLeaf = end - start === 1;
    let stringDepth = isLeaf ? text.length - position : (parent?.stringDepth ?? 0);
    while (!isLeaf && symbolOf(start, stringDepth) === symbolOf(end - 1, stringDepth)) stringDepth++;
    const treeDepth = parent === undefined ? 0 : parent.treeDepth + 1;
    const symbol = symbolOf(start, parent?.stringDepth ?? 0);
    const node = { id: nodes.length, start, end, position, stringDepth, treeDepth, parent, symbol, children: [] };
    nodes.push(node);
    parent?.children.push(node);
    if (isLeaf) leafAt[position] = node;
    for (let row = end - 1, groupEnd = end; !isLeaf && row >= start; row--) {
      if (row > start && symbolOf(row - 1, stringDepth) === symbolOf(row, stringDepth)) continue;
      waiting.push({ start: row, end: groupEnd, parent: node });
      groupEnd = row;
    }
  }
  return { nodes, leaves: rows.map((position) => leafAt[position]), leafAt };
}

/** The highest node on the way up from `node` for which `holds` is still true, or none if it is false at once. */
export function naiveClimb(node: NaiveNode, holds: (node: NaiveNode) => boolean): NaiveNode | undefined {
  let highest: NaiveNode | undefined;
  for (let above: NaiveNode | undefined = node; above !== undefined && holds(above); above = above.parent) {
    highest = above;
  }
  return highest;
}

export function naiveLca(one: NaiveNode, other: NaiveNode): NaiveNode {
  let [deeper, higher] = [one, other];
  while (deeper !== higher) {
    if (deeper.treeDepth < higher.treeDepth) higher = higher.parent as NaiveNode;
    else deeper = deeper.parent as NaiveNode;
  }
  return deeper;
}
