import type { Integers } from '@refrain/core';

const NIL = 0;

/**
 * Growing sets of ids in the order of `keys[id]`, with O(log n) time for both operations: AA trees (Andersson 1993) in
 * flat arrays. Ids lie in [1, keys.length), each in one set at most. A set goes by its root, and 0 is the empty one.
 */
export class OrderedIds {
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private readonly level: Uint8Array;

  constructor(private readonly keys: Integers) {
    this.left = new Int32Array(keys.length);
    this.right = new Int32Array(keys.length);
    this.level = new Uint8Array(keys.length);
  }

  /** Returns the set's new root. */
  add(root: number, id: number): number {
    this.level[id] = 1;
    return this.insert(root, id);
  }

  /** The id with the largest key that is at most `key`, or 0. */
  floor(root: number, key: number): number {
    let best = NIL;
    for (let node = root; node !== NIL; ) {
      if (this.keys[node] <= key) best = node;
      node = best === node ? this.right[node] : this.left[node];
    }
    return best;
  }

  private insert(node: number, id: number): number {
    if (node === NIL) return id;
    const side = this.keys[id] < this.keys[node] ? this.left : this.right;
    side[node] = this.insert(side[node], id);
    return this.split(this.skew(node));
  }

  /** Rotates a left child on the same level to the top. */
  private skew(node: number): number {
    const child = this.left[node];
    if (this.level[child] !== this.level[node]) return node;
    this.left[node] = this.right[child];
    this.right[child] = node;
    return child;
  }

  /** Lifts the middle of three nodes in a row on one level. */
  private split(node: number): number {
    const child = this.right[node];
    if (this.level[this.right[child]] !== this.level[node]) return node;
    this.right[node] = this.left[child];
    this.left[child] = node;
    this.level[child]++;
    return child;
  }
}
