import type { Range } from '@refrain/core';
import type { Differences } from '../differential/differences.js';

/**
 * The shape of a suffix tree, which is all in its LCP array (GNP §6.1). LCP[row] is the string depth at which the
 * leaves `row` − 1 and `row` part. So the least value inside a node's rows is its depth and marks where its children
 * meet, and the greater of the two values at its ends is its parent's depth. Nothing is checked.
 */
export class Topology {
  readonly root: Range;

  constructor(private readonly lcp: Differences) {
    this.root = Object.freeze({ start: 0, end: lcp.length });
  }

  /** The string depth of a node that is no leaf. */
  innerDepth({ start, end }: Range): number {
    return this.lcp.minimum(start + 1, end);
  }

  /** The rows around [start, end) whose suffixes share `depth` symbols with those. */
  widen(start: number, end: number, depth: number): Range {
    return depth === 0 ? this.root : { start: this.lcp.lastBelow(start, depth), end: this.endOf(end, depth) };
  }

  /** The lowest node that has all the rows of [start, end). */
  cover(start: number, end: number): Range {
    return end - start === 1 ? { start, end } : this.widen(start, end, this.lcp.minimum(start + 1, end));
  }

  parent({ start, end }: Range): Range | undefined {
    const { lcp } = this;
    if (end - start === lcp.length) return undefined;
    const before = lcp.get(start);
    const after = end < lcp.length ? lcp.get(end) : 0;
    const depth = Math.max(before, after);
    if (depth === 0) return this.root;
    return {
      start: before < depth ? start : lcp.lastBelow(start - 1, depth),
      end: after < depth ? end : this.endOf(end + 1, depth),
    };
  }

  firstChild(node: Range): Range | undefined {
    return node.end - node.start === 1 ? undefined : this.childAt(node.start, this.innerDepth(node));
  }

  nextSibling({ start, end }: Range): Range | undefined {
    if (end === this.lcp.length) return undefined;
    const after = this.lcp.get(end);
    return after < this.lcp.get(start) ? undefined : this.childAt(end, after);
  }

  /**
   * The child of an inner node for which `compare` gives 0, by binary search among the minima (GNP §6.4).
   * @param compare takes a child's first row and the node's depth, and is negative if the child comes too early
   */
  findChild(node: Range, compare: (row: number, depth: number) => number): Range | undefined {
    const { start, end } = node;
    const depth = this.innerDepth(node);
    for (let low = 0, high = this.lcp.countMinima(start + 1, end, depth) + 1; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const row = middle === 0 ? start : this.lcp.selectMinimum(start + 1, end, depth, middle - 1);
      const order = compare(row, depth);
      if (order === 0) return this.childAt(row, depth);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  /** Counts the parents up to the root. */
  treeDepth(node: Range): number {
    let depth = 0;
    for (let above = this.parent(node); above !== undefined; above = this.parent(above)) depth++;
    return depth;
  }

  /** Takes `depth` steps from the root towards `node`, unless one of them leads no lower. */
  treeAncestor(node: Range, depth: number): Range | undefined {
    let ancestor = this.root;
    for (let steps = 0; steps < depth; steps++) {
      const leaves = ancestor.end - ancestor.start;
      if (leaves > 1) ancestor = this.widen(node.start, node.end, this.innerDepth(ancestor) + 1);
      if (ancestor.end - ancestor.start >= leaves) return undefined;
    }
    return ancestor;
  }

  /** The child that starts at `row`, of a node whose string depth is `depth`. */
  private childAt(row: number, depth: number): Range {
    return { start: row, end: this.endOf(row + 1, depth + 1) };
  }

  /** The first row from `row` on that shares fewer than `depth` symbols with the one above; or the end of the rows. */
  private endOf(row: number, depth: number): number {
    const end = this.lcp.firstBelow(row, depth);
    return end < 0 ? this.lcp.length : end;
  }
}
