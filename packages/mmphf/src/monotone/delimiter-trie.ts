import { BitKey } from '../keys/bit-key.js';
import type { KeySource } from '../keys/key-set.js';

export const OFFSET_BITS = 4;
export const BUCKET_KEYS = 16;
const NONE = -1;

/**
 * The compacted trie of the delimiters, as a build needs it. The delimiters are the first key of each bucket and the
 * last key of all. They are the leaves; node j is the one between leaves j and j + 1, and its depth is counted in bits.
 */
export class DelimiterTrie {
  readonly nodes: number;
  readonly depths: Int32Array;
  /** −1 for the root. */
  readonly parentDepths: Int32Array;
  /** Entry 2j + side: the child of node j on that side, unless it is a leaf, and how many nodes lie on that side. */
  private readonly children: Int32Array;
  readonly sizes: Int32Array;
  private readonly leaf = new BitKey();

  constructor(private readonly keys: KeySource) {
    this.nodes = Math.ceil(Math.max(0, keys.length - 1) / BUCKET_KEYS);
    this.depths = new Int32Array(this.nodes);
    this.parentDepths = new Int32Array(this.nodes).fill(-1);
    this.children = new Int32Array(2 * this.nodes).fill(NONE);
    this.sizes = new Int32Array(2 * this.nodes);
    const next = new BitKey();
    for (let node = 0; node < this.nodes; node++) {
      this.readLeaf(node, this.leaf);
      this.readLeaf(node + 1, next);
      this.depths[node] = next.commonBits(this.leaf);
    }
    this.link();
  }

  readLeaf(leaf: number, into: BitKey): void {
    this.keys.read(Math.min(leaf * BUCKET_KEYS, this.keys.length - 1), into);
  }

  /** The deepest node whose string is a prefix of `key`, which is key number `rank`. */
  deepestAbove(key: BitKey, rank: number): number {
    let node = Math.min(rank >>> OFFSET_BITS, this.nodes - 1);
    this.readLeaf(node + key.bit(this.depths[node]), this.leaf);
    const matched = key.commonBits(this.leaf);
    for (;;) {
      const child = this.children[2 * node + key.bit(this.depths[node])];
      if (child === NONE || this.depths[child] > matched) return node;
      node = child;
    }
  }

  /** The trie is the Cartesian tree of the depths. */
  private link(): void {
    const { nodes, depths, children, sizes } = this;
    const rightSpine: number[] = [];
    for (let node = 0; node <= nodes; node++) {
      let top = rightSpine.at(-1) ?? NONE;
      while (top !== NONE && (node === nodes || depths[top] > depths[node])) {
        sizes[2 * top + 1] = node - top - 1;
        if (node < nodes) children[2 * node] = top;
        rightSpine.pop();
        top = rightSpine.at(-1) ?? NONE;
      }
      if (node === nodes) break;
      sizes[2 * node] = node - top - 1;
      if (top !== NONE) children[2 * top + 1] = node;
      rightSpine.push(node);
    }
    children.forEach((child, entry) => {
      if (child !== NONE) this.parentDepths[child] = depths[entry >>> 1];
    });
  }
}
