// A B-tree whose nodes are rows of FANOUT cells. A cell of a leaf is an item, and one of an inner node is a node.
//
//   cell = node · FANOUT + slot      children[cell]   the item or the node
//                                    weights[cell]    its weight, or that of all the items below it
import { checkLimit, withRoom } from '@refrain/core/toolkit';

const SLOT_BITS = 4;
const FANOUT = 1 << SLOT_BITS;
const HALF = FANOUT / 2;

/** Nodes are at least half full, so the cells of this many items stay below 2^31. */
const MAX_ITEMS = 2 ** 29;

/** Stands for no item, and for the cell of the root. */
export const NONE = -1;

/**
 * A list of items 0, 1, 2, … in any order, each as long as its weight. It starts as item 0, with weight 1, which stays
 * first. k items take O(k) words, and every operation O(log k) time.
 */
export class WeightedList {
  /** After `find`, how far into its item the offset lies. */
  within = 0;
  private weights = new Float64Array(FANOUT).fill(1, 0, 1);
  private children = new Int32Array(FANOUT);
  private sizes = Uint8Array.of(1);
  private nodeCells = Int32Array.of(NONE);
  private itemCells = Int32Array.of(0);
  private nodes = 1;
  private root = 0;
  /** The levels of inner nodes. */
  private height = 0;

  /** The item that covers `offset`, which is below the total weight. */
  find(offset: number): number {
    const { weights, children } = this;
    let rest = offset;
    let child = this.root;
    for (let level = this.height; level >= 0; level--) {
      let cell = child << SLOT_BITS;
      for (; rest >= weights[cell]; cell++) rest -= weights[cell];
      child = children[cell];
    }
    this.within = rest;
    return child;
  }

  weightOf(item: number): number {
    return this.weights[this.itemCells[item]];
  }

  /** The weight of the items before `item`. */
  offsetOf(item: number): number {
    const { weights, nodeCells } = this;
    let offset = 0;
    for (let cell = this.itemCells[item]; cell !== NONE; cell = nodeCells[cell >> SLOT_BITS]) {
      for (let before = cell & -FANOUT; before < cell; before++) offset += weights[before];
    }
    return offset;
  }

  addWeight(item: number, weight: number): void {
    const { weights, nodeCells } = this;
    for (let cell = this.itemCells[item]; cell !== NONE; cell = nodeCells[cell >> SLOT_BITS]) weights[cell] += weight;
  }

  /** The item before or after `item`, or `NONE`. */
  neighbour(item: number, direction: -1 | 1): number {
    const { children, sizes } = this;
    let cell = this.itemCells[item];
    let level = 0;
    for (; (cell & (FANOUT - 1)) === (direction < 0 ? 0 : sizes[cell >> SLOT_BITS] - 1); level++) {
      cell = this.nodeCells[cell >> SLOT_BITS];
      if (cell === NONE) return NONE;
    }
    let child = children[cell + direction];
    for (; level > 0; level--) child = children[(child << SLOT_BITS) + (direction < 0 ? sizes[child] - 1 : 0)];
    return child;
  }

  /**
   * The last item that `holds`, by binary search. The items that hold must be a prefix of the list; item 0 is assumed
   * to hold.
   */
  lastWhere(holds: (item: number) => boolean): number {
    const { children } = this;
    let child = this.root;
    for (let level = this.height; level >= 0; level--) {
      let low = child << SLOT_BITS;
      for (let high = low + this.sizes[child] - 1; low < high; ) {
        const middle = (low + high + 1) >>> 1;
        let first = children[middle];
        for (let below = level; below > 0; below--) first = children[first << SLOT_BITS];
        if (holds(first)) low = middle;
        else high = middle - 1;
      }
      child = children[low];
    }
    return child;
  }

  /** Puts the new `item` right after `before`. */
  insertAfter(before: number, item: number, weight: number): void {
    checkLimit('the number of runs in a dynamic BWT', item, MAX_ITEMS);
    this.itemCells = withRoom(this.itemCells, item + 1);
    this.place(this.openAfter(this.itemCells[before], 0), item, 0, 0);
    this.addWeight(item, weight);
  }

  private place(cell: number, child: number, weight: number, level: number): void {
    this.children[cell] = child;
    this.weights[cell] = weight;
    (level === 0 ? this.itemCells : this.nodeCells)[child] = cell;
  }

  /** Frees the cell after `cell`, in a node at `level`, and returns it. Both may have moved to a new node. */
  private openAfter(cell: number, level: number): number {
    const after = (this.sizes[cell >> SLOT_BITS] === FANOUT ? this.split(cell, level) : cell) + 1;
    const node = (after - 1) >> SLOT_BITS;
    for (let to = (node << SLOT_BITS) + this.sizes[node]++; to > after; to--) {
      this.place(to, this.children[to - 1], this.weights[to - 1], level);
    }
    return after;
  }

  /** Moves the second half of the node of `cell` to a new one, and returns where the contents of `cell` are then. */
  private split(cell: number, level: number): number {
    const node = cell >> SLOT_BITS;
    if (node === this.root) {
      this.root = this.newNode(1);
      this.height++;
      this.place(this.root << SLOT_BITS, node, this.halfWeight(node, 0) + this.halfWeight(node, HALF), level + 1);
    }
    const parentCell = this.openAfter(this.nodeCells[node], level + 1);
    const sibling = this.newNode(HALF);
    const shift = ((sibling - node) << SLOT_BITS) - HALF;
    for (let from = (node << SLOT_BITS) + HALF; from < (node + 1) << SLOT_BITS; from++) {
      this.place(from + shift, this.children[from], this.weights[from], level);
    }
    this.sizes[node] = HALF;
    this.weights[parentCell - 1] = this.halfWeight(node, 0);
    this.place(parentCell, sibling, this.halfWeight(sibling, 0), level + 1);
    return (cell & HALF) === 0 ? cell : cell + shift;
  }

  private halfWeight(node: number, firstSlot: number): number {
    let weight = 0;
    for (let slot = firstSlot; slot < firstSlot + HALF; slot++) weight += this.weights[(node << SLOT_BITS) + slot];
    return weight;
  }

  private newNode(size: number): number {
    const node = this.nodes++;
    this.weights = withRoom(this.weights, this.nodes * FANOUT);
    this.children = withRoom(this.children, this.nodes * FANOUT);
    this.sizes = withRoom(this.sizes, this.nodes);
    this.nodeCells = withRoom(this.nodeCells, this.nodes);
    this.sizes[node] = size;
    this.nodeCells[node] = NONE;
    return node;
  }
}
