import type { Range } from '@refrain/core';
import { lcpArray, suffixArray } from '@refrain/suffix-array';
import type { Random } from './random.js';

/** A node of a suffix tree, whose string is the `depth` symbols from `position`. */
export interface PlainNode extends Range {
  readonly position: number;
  readonly depth: number;
}

/** Finds the nodes of a suffix tree by binary search for their strings in the plain suffix array. */
export class PlainSuffixTree {
  readonly text: Buffer;
  readonly sa: Uint32Array;
  readonly lcp: Uint32Array;

  constructor(text: Uint8Array) {
    this.text = Buffer.from(text.buffer, text.byteOffset, text.length);
    this.sa = suffixArray(text, { sentinel: true });
    this.lcp = lcpArray(text, this.sa);
    if (this.lcp.every((shared) => shared === 0)) throw new RangeError('no byte occurs twice in the text');
  }

  /** The highest node whose string starts with the `depth` symbols from `position`. */
  locus(position: number, depth: number): PlainNode {
    const { text, sa } = this;
    const firstRowAbove = (order: number) => {
      let low = 0;
      for (let high = sa.length; low < high; ) {
        const middle = (low + high) >>> 1;
        const end = Math.min(text.length, sa[middle] + depth);
        if (text.compare(text, position, position + depth, sa[middle], end) > order) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    return { start: firstRowAbove(-1), end: firstRowAbove(0), position, depth };
  }

  leaf(row: number): PlainNode {
    return { start: row, end: row + 1, position: this.sa[row], depth: this.text.length - this.sa[row] };
  }

  /** The node, other than the root, at which a random leaf parts from the one before it. */
  randomInnerNode(random: Random): PlainNode {
    let row = 0;
    while (this.lcp[row] === 0) row = random(this.sa.length);
    return this.locus(this.sa[row], this.lcp[row]);
  }

  parent({ start, end, position }: PlainNode): PlainNode {
    return this.locus(position, Math.max(this.lcp[start], this.lcp[end] ?? 0));
  }

  /** The child of `node` that has `row`. */
  childOver(node: PlainNode, row: number): PlainNode {
    return this.leaf(row).depth === node.depth ? this.leaf(row) : this.locus(this.sa[row], node.depth + 1);
  }

  lcaOfLeaves(one: PlainNode, other: PlainNode): PlainNode {
    if (one.start === other.start) return one;
    let depth = 0;
    while (this.text[one.position + depth] === this.text[other.position + depth]) depth++;
    return this.locus(one.position, depth);
  }
}
