// The queries that order, count and list the codes in a range of a wavelet matrix. Arguments are not checked.
import { withRoom } from '@refrain/core/toolkit';
import { digitShift } from './digit-layout.js';
import type { DigitLevel } from './digit-level.js';

/** Symbols, and how often each occurs. */
export interface SymbolCounts {
  readonly symbols: Uint32Array;
  readonly counts: Uint32Array;
}

/** The code that has `k` before it when those in [start, end) are sorted. */
export function codeOfRank(levels: readonly DigitLevel[], start: number, end: number, k: number): number {
  let code = 0;
  for (let depth = 0, from = start, to = end, rest = k; depth < levels.length; depth++) {
    const level = levels[depth];
    let digit = 0;
    for (; digit + 1 < 1 << level.width; digit++) {
      const count = level.down(digit, to) - level.down(digit, from);
      if (rest < count) break;
      rest -= count;
    }
    code = (code << 2) | digit;
    from = level.down(digit, from);
    to = level.down(digit, to);
  }
  return code >>> 0;
}

/** How many codes in [start, end) are less than `code`, which the levels must be able to hold. */
export function countCodesBelow(levels: readonly DigitLevel[], start: number, end: number, code: number): number {
  let count = 0;
  for (let depth = 0, from = start, to = end; code > 0 && depth < levels.length && from < to; depth++) {
    const level = levels[depth];
    const digit = (code >>> digitShift(levels.length, depth)) & 3;
    for (let less = 0; less < digit; less++) count += level.down(less, to) - level.down(less, from);
    from = level.down(digit, from);
    to = level.down(digit, to);
  }
  return count;
}

class Found {
  length = 0;
  private codes = new Uint32Array(0);
  private counts = new Uint32Array(0);

  add(code: number, count: number): void {
    this.codes = withRoom(this.codes, this.length + 1);
    this.counts = withRoom(this.counts, this.length + 1);
    this.codes[this.length] = code;
    this.counts[this.length++] = count;
  }

  result(): SymbolCounts {
    return { symbols: this.codes.slice(0, this.length), counts: this.counts.slice(0, this.length) };
  }
}

/**
 * Clamps a child's width to what is `left` of its parent's, so that forged counts cannot multiply the nodes to visit.
 */
function share(width: number, left: number): number {
  return Math.max(0, Math.min(width, left));
}

/** The `limit` least codes in [start, end), by a depth-first search. */
export function leastCodes(levels: readonly DigitLevel[], start: number, end: number, limit: number): SymbolCounts {
  const found = new Found();
  const visit = (depth: number, prefix: number, from: number, to: number): void => {
    if (from >= to || found.length === limit) return;
    if (depth === levels.length) {
      found.add(prefix, to - from);
      return;
    }
    const level = levels[depth];
    for (let digit = 0, left = to - from; left > 0 && digit < 1 << level.width; digit++) {
      const child = level.down(digit, from);
      const inChild = share(level.down(digit, to) - child, left);
      visit(depth + 1, 4 * prefix + digit, child, child + inChild);
      left -= inChild;
    }
  };
  visit(0, 0, start, end);
  return found.result();
}

/** The `limit` most frequent codes in [start, end), by opening the widest node first. Culpepper et al. 2010. */
export function commonestCodes(levels: readonly DigitLevel[], start: number, end: number, limit: number): SymbolCounts {
  const found = new Found();
  const heap = new NodeHeap();
  heap.push(end - start, 0, start, 0);
  while (heap.length > 0 && found.length < limit) {
    const { width, minCode, from, depth } = heap;
    heap.pop();
    if (depth === levels.length) {
      found.add(minCode, width);
      continue;
    }
    const level = levels[depth];
    for (let digit = 0, left = width; left > 0 && digit < 1 << level.width; digit++) {
      const child = level.down(digit, from);
      const code = (minCode | (digit << digitShift(levels.length, depth))) >>> 0;
      const inChild = share(level.down(digit, from + width) - child, left);
      heap.push(inChild, code, child, depth + 1);
      left -= inChild;
    }
  }
  return found.result();
}

// A node is four words: │ width │ least code │ from │ depth │
const WIDTH = 0;
const MIN_CODE = 1;
const FROM = 2;
const DEPTH = 3;
const NODE_WORDS = 4;

/** A binary heap of ranges in a wavelet matrix: the widest first, and of equally wide ones that with the least code. */
class NodeHeap {
  length = 0;
  private words = new Uint32Array(0);

  get width(): number {
    return this.words[WIDTH];
  }

  get minCode(): number {
    return this.words[MIN_CODE];
  }

  get from(): number {
    return this.words[FROM];
  }

  get depth(): number {
    return this.words[DEPTH];
  }

  /** Adds a range, unless it is empty. */
  push(width: number, minCode: number, from: number, depth: number): void {
    if (width <= 0) return;
    let node = this.length++;
    this.words = withRoom(this.words, this.length * NODE_WORDS);
    const at = node * NODE_WORDS;
    this.words[at + WIDTH] = width;
    this.words[at + MIN_CODE] = minCode;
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
    return wider !== 0 ? wider > 0 : words[node * NODE_WORDS + MIN_CODE] < words[other * NODE_WORDS + MIN_CODE];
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
