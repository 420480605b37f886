import { withRoom } from '@refrain/core/toolkit';

// A node is four words: │ width │ least code │ from │ depth │
const WIDTH = 0;
const LEAST_CODE = 1;
const FROM = 2;
const DEPTH = 3;
const NODE_WORDS = 4;

/** A binary heap of ranges in a wavelet matrix: the widest first, and of equally wide ones that with the least code. */
export class NodeHeap {
  length = 0;
  private words = new Uint32Array(0);

  get width(): number {
    return this.words[WIDTH];
  }

  get leastCode(): number {
    return this.words[LEAST_CODE];
  }

  get from(): number {
    return this.words[FROM];
  }

  get depth(): number {
    return this.words[DEPTH];
  }

  /** Adds a range, unless it is empty. */
  push(width: number, leastCode: number, from: number, depth: number): void {
    if (width <= 0) return;
    let node = this.length++;
    this.words = withRoom(this.words, this.length * NODE_WORDS);
    const at = node * NODE_WORDS;
    this.words[at + WIDTH] = width;
    this.words[at + LEAST_CODE] = leastCode;
    this.words[at + FROM] = from;
    this.words[at + DEPTH] = depth;
    for (; node > 0 && this.precedes(node, (node - 1) >>> 1); node = (node - 1) >>> 1) {
      this.swap(node, (node - 1) >>> 1);
    }
  }

  pop(): void {
    this.swap(0, --this.length);
    for (let node = 0, child = 1; child < this.length; node = child, child = 2 * node + 1) {
      if (child + 1 < this.length && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, node)) return;
      this.swap(child, node);
    }
  }

  private precedes(node: number, other: number): boolean {
    const { words } = this;
    const wider = words[node * NODE_WORDS + WIDTH] - words[other * NODE_WORDS + WIDTH];
    return wider !== 0 ? wider > 0 : words[node * NODE_WORDS + LEAST_CODE] < words[other * NODE_WORDS + LEAST_CODE];
  }

  private swap(node: number, other: number): void {
    const { words } = this;
    for (let field = 0; field < NODE_WORDS; field++) {
      const word = words[node * NODE_WORDS + field];
      words[node * NODE_WORDS + field] = words[other * NODE_WORDS + field];
      words[other * NODE_WORDS + field] = word;
    }
  }
}
