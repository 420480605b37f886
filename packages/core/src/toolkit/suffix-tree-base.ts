import type { Range } from '../interfaces.js';
import { Structure } from '../storage/structure.js';
import { checkIndex, checkInteger, describeValue } from './checks.js';
import { damaged } from './refusals.js';

function refuseNode(name: string, node: Range, rows: number): void {
  if (typeof node !== 'object' || node === null) {
    throw new TypeError(`${name} must be a node of this tree, but is ${describeValue(node)}`);
  }
  checkIndex(`${name}.start`, node.start, rows);
  checkInteger(`${name}.end`, node.end, node.start + 1, rows);
}

function notATree(): Error {
  return damaged('its nodes are not those of a suffix tree');
}

function sameNode(one: Range, other: Range): boolean {
  return one.start === other.start && one.end === other.end;
}

/** The part of a `SuffixTree` that follows from a node's rows, and from `firstChild`, `nextSibling` and `parent`. */
export abstract class SuffixTreeBase<Node extends Range = Range> extends Structure {
  /** The length of the text. */
  abstract readonly length: number;
  abstract readonly root: Node;
  abstract parent(node: Node): Node | undefined;
  abstract firstChild(node: Node): Node | undefined;
  abstract nextSibling(node: Node): Node | undefined;

  /** @throws RangeError or TypeError unless `node` is a range of this tree's rows that is not empty. */
  protected checkNode(node: Node, name = 'node'): void {
    const rows = this.length + 1;
    const whole = Number.isInteger(node?.start) && Number.isInteger(node.end);
    if (!(whole && node.start >= 0 && node.start < node.end && node.end <= rows)) refuseNode(name, node, rows);
  }

  isLeaf(node: Node): boolean {
    return this.leafCount(node) === 1;
  }

  leafCount(node: Node): number {
    this.checkNode(node);
    return node.end - node.start;
  }

  /** Whether `ancestor` is `node` or lies above it. */
  isAncestor(ancestor: Node, node: Node): boolean {
    this.checkNode(ancestor, 'ancestor');
    this.checkNode(node);
    return ancestor.start <= node.start && node.end <= ancestor.end;
  }

  /** The children, in the order of their rows. */
  children(node: Node): IterableIterator<Node> {
    this.checkNode(node);
    return this.walkChildren(node);
  }

  /** The subtree of `node`, by default the root, each node before its children. It takes O(1) space. */
  preorder(node: Node = this.root): IterableIterator<Node> {
    this.checkNode(node);
    return this.walkSubtree(node, true);
  }

  /** The subtree of `node`, by default the root, each node after its children. It takes O(1) space. */
  postorder(node: Node = this.root): IterableIterator<Node> {
    this.checkNode(node);
    return this.walkSubtree(node, false);
  }

  private *walkChildren(parent: Node): IterableIterator<Node> {
    let child = this.firstChild(parent);
    for (let left = parent.end - parent.start; child !== undefined; left--) {
      if (!(left > 0)) throw notATree();
      yield child;
      child = child.end < parent.end ? this.nextSibling(child) : undefined;
    }
  }

  /** Goes round the subtree of `top`, and gives each node on the way down to it or else on the way up from it. */
  private *walkSubtree(top: Node, onTheWayDown: boolean): IterableIterator<Node> {
    let node = top;
    let descending = true;
    // This bound stops a forged tree: a true one has under two nodes for each leaf, and each is passed twice.
    for (let left = 4 * (this.length + 1); left > 0; left--) {
      if (descending === onTheWayDown) yield node;
      if (descending) {
        const child = this.firstChild(node);
        descending = child !== undefined;
        node = child ?? node;
      } else {
        if (sameNode(node, top)) return;
        const sibling = this.nextSibling(node);
        descending = sibling !== undefined;
        node = sibling ?? this.parent(node) ?? top;
      }
    }
    throw notATree();
  }
}
