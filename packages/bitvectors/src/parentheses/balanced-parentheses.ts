import { type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, checkLimit, describeValue } from '@refrain/core/toolkit';
import { checkWords, copyBits } from '../words.js';
import { Excess, MAX_PARENTHESES, wordsFor } from './excess.js';
import { LEAVES, Marks } from './marks.js';

function emptyWords(length: number): Int32Array {
  checkInteger('length', length);
  checkLimit('the number of parentheses', length, MAX_PARENTHESES);
  return new Int32Array(wordsFor(length));
}

function balanced(length: number, words: Int32Array): Excess {
  const excess = new Excess(length, words);
  const stray = excess.forward(0, 1);
  if (stray >= 0) throw new RangeError(`the parentheses must balance, but the one at ${stray} closes nothing`);
  const unclosed = excess.backward(length, 1);
  if (unclosed >= 0) throw new RangeError(`the parentheses must balance, but the one at ${unclosed} is never closed`);
  return excess;
}

/** @throws RangeError, naming the position, unless `text` is balanced parentheses. */
function parseText(text: string): Excess {
  if (typeof text !== 'string') throw new TypeError(`parentheses must be a string, but is ${describeValue(text)}`);
  const words = emptyWords(text.length);
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '(') words[i >>> 5] |= 1 << i;
    else if (text[i] !== ')')
      throw new RangeError(`parentheses[${i}] must be ( or ), but is ${describeValue(text[i])}`);
  }
  return balanced(text.length, words);
}

/** @throws RangeError, naming the position, unless the first `length` bits of `words` are balanced. */
function parseWords(length: number, words: Uint32Array | Int32Array): Excess {
  const copy = emptyWords(length);
  checkWords(length, words);
  return balanced(length, copyBits(length, words, copy));
}

/**
 * An ordered tree or forest of up to about 2^30 nodes, as balanced parentheses, in 2.54 bits a node.
 *
 * A node is the position of its opening parenthesis, and −1 stands for none. Every operation takes O(log n) time, on a
 * range min-max tree (Navarro and Sadakane 2014).
 *
 * @example
 * const tree = BalancedParentheses.from('(()(()()))');
 * tree.child(0, 1); // 3
 * tree.close(3); // 8
 * tree.lca(1, 6); // 0
 */
export class BalancedParentheses extends Structure {
  /** The number of parentheses: two for each node. */
  readonly length: number;
  readonly leaves: number;
  private readonly leafMarks: Marks;
  private readonly times: Int32Array;

  private constructor(
    private readonly excess: Excess,
    stored?: RecordReader,
  ) {
    super();
    this.length = excess.length;
    this.leafMarks = new Marks(
      excess.words,
      LEAVES,
      stored?.array('leaves', Int32Array, excess.openings.counts.length),
    );
    this.leaves = this.leafMarks.total;
    this.times = excess.times(stored);
  }

  /** @throws RangeError, naming the position, unless `parentheses` holds only `(` and `)`, and they balance. */
  static from(parentheses: string): BalancedParentheses {
    return new BalancedParentheses(parseText(parentheses));
  }

  /** The same from the first `length` bits of `words`, least significant first. A set bit opens. */
  static fromWords(length: number, words: Uint32Array | Int32Array): BalancedParentheses {
    return new BalancedParentheses(parseWords(length, words));
  }

  isOpen(i: number): boolean {
    checkIndex('position', i, this.length);
    return this.opens(i);
  }

  /** The parenthesis that closes `node`. Its subtree has (close − node + 1) / 2 nodes. */
  close(node: number): number {
    this.checkNode(node);
    return this.excess.forward(node + 1, 1);
  }

  /** The node that the parenthesis at `i` closes. */
  open(i: number): number {
    if (this.isOpen(i)) throw new RangeError(`position ${i} must hold a closing parenthesis`);
    return this.excess.backward(i, 1);
  }

  /** The parent of `node`, or −1. */
  enclose(node: number): number {
    return this.ancestor(node, 1);
  }

  /** The ancestor `levels` above `node`, or −1. */
  ancestor(node: number, levels: number): number {
    this.checkNode(node);
    checkInteger('levels', levels);
    return levels > node ? -1 : this.excess.backward(node, levels);
  }

  /** How many ancestors `node` has above it. */
  depth(node: number): number {
    this.checkNode(node);
    return this.excess.at(node);
  }

  /** The lowest common ancestor of two nodes, or −1 if they are in different trees. */
  lca(a: number, b: number): number {
    const left = Math.min(a, b);
    const right = Math.max(a, b);
    const depths = this.depth(a) + this.depth(b);
    if (a === b) return a;
    const leftDepth = this.excess.at(left);
    return this.excess.backward(right, this.excess.fallBefore(left + 1, right, leftDepth + 1, depths - leftDepth) + 1);
  }

  isLeaf(node: number): boolean {
    this.checkNode(node);
    return !this.opens(node + 1);
  }

  childCount(node: number): number {
    return this.excess.count(node + 1, this.close(node), this.times);
  }

  /** The child of `node` that has `k` before it, or −1. */
  child(node: number, k: number): number {
    checkInteger('k', k);
    if (k === 0) return this.isLeaf(node) ? -1 : node + 1;
    return k < this.childCount(node) ? this.excess.select(node + 1, k - 1, this.times) + 1 : -1;
  }

  /** How many siblings come before `node`. The roots of a forest are siblings. */
  childRank(node: number): number {
    return this.excess.count(this.enclose(node) + 1, node, this.times);
  }

  nextSibling(node: number): number {
    const next = this.close(node) + 1;
    return this.opens(next) ? next : -1;
  }

  previousSibling(node: number): number {
    this.checkNode(node);
    return node === 0 || this.opens(node - 1) ? -1 : this.excess.backward(node - 1, 1);
  }

  /** How many nodes open before position `i`: a node's number in preorder. */
  nodeRank(i: number): number {
    checkInteger('position', i, 0, this.length);
    return this.excess.openings.rank(i);
  }

  /** The node that has `k` before it in preorder, or −1. */
  nodeSelect(k: number): number {
    checkInteger('k', k);
    return this.excess.openings.select(k);
  }

  /** How many leaves open before position `i`. */
  leafRank(i: number): number {
    checkInteger('position', i, 0, this.length);
    return this.leafMarks.rank(i);
  }

  /** The leaf that has `k` before it, or −1. */
  leafSelect(k: number): number {
    checkInteger('k', k);
    return this.leafMarks.select(k);
  }

  private opens(i: number): boolean {
    return ((this.excess.words[i >>> 5] >>> i) & 1) === 1;
  }

  private checkNode(node: number): void {
    checkIndex('node', node, this.length);
    if (!this.opens(node)) throw new RangeError(`node must be the position of an opening parenthesis, but is ${node}`);
  }

  toRecord(): StructureRecord {
    const fields = { ...this.excess.fields(), leaves: this.leafMarks.counts, times: this.times };
    return { kind: 'BalancedParentheses', version: 1, fields };
  }

  static fromRecord(record: RecordReader): BalancedParentheses {
    return new BalancedParentheses(Excess.fromRecord(record.expect('BalancedParentheses', 1)), record);
  }

  static fromBytes(bytes: Stored): BalancedParentheses {
    return BalancedParentheses.fromRecord(readRecord(bytes));
  }
}
