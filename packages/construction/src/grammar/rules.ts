// The rules of a grammar. Each comes after those that it names, and the last expands to the text.
//
//   level 0         a symbol    left is the symbol
//   left = right    a run       as many copies of left as fill its length
//   otherwise       a pair      left, then right
import type { Integers } from '@refrain/core';
import { checkLimit, checkMemory, integerArray, withRoom } from '@refrain/core/toolkit';

export interface Rules {
  readonly lefts: Uint32Array;
  readonly rights: Uint32Array;
  /** The length of each rule's expansion. */
  readonly lengths: Integers;
  /** The round of parsing that made each rule. */
  readonly levels: Uint16Array;
}

const MAX_RULES = 2 ** 29;

/** A bijection of 32-bit words that scatters them. */
export function scramble(word: number): number {
  const mixed = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
}

/** A growing set of distinct rules. A hash finds candidates, but only equal contents make equal rules. */
export class RuleTable implements Rules {
  count = 0;
  lefts = new Uint32Array(0);
  rights = new Uint32Array(0);
  lengths: Integers;
  levels = new Uint16Array(0);
  /** A hash table with open addressing. A slot holds a rule's number plus 1, or 0 if it is free. */
  private slots = new Uint32Array(16);

  constructor(textLength: number) {
    this.lengths = integerArray(0, textLength);
  }

  /** The rule with these contents, which is made if it is new. */
  intern(left: number, right: number, length: number, level: number): number {
    const slot = this.slotOf(left, right, length);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const rule = this.append(left, right, length, level);
    this.slots[slot] = rule + 1;
    if (2 * this.count > this.slots.length) this.rehash();
    return rule;
  }

  /** Adds a rule without entering it in the hash table, so that lowering `count` removes it again. */
  append(left: number, right: number, length: number, level: number): number {
    const rule = this.count++;
    if (rule === this.lefts.length) {
      checkLimit('the number of rules in a grammar', this.count, MAX_RULES);
      this.lefts = withRoom(this.lefts, this.count);
      this.rights = withRoom(this.rights, this.count);
      this.lengths = withRoom(this.lengths, this.count);
      this.levels = withRoom(this.levels, this.count);
    }
    this.lefts[rule] = left;
    this.rights[rule] = right;
    this.lengths[rule] = length;
    this.levels[rule] = level;
    return rule;
  }

  /** The slot that holds these contents, or the free one that would. */
  private slotOf(left: number, right: number, length: number): number {
    const { slots, lefts, rights, lengths } = this;
    let slot = scramble(scramble(scramble(left) ^ right) ^ length) >>> (Math.clz32(slots.length) + 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const rule = slots[slot] - 1;
      if (lefts[rule] === left && rights[rule] === right && lengths[rule] === length) break;
    }
    return slot;
  }

  private rehash(): void {
    const { lefts, rights, lengths } = this;
    checkMemory(2 * this.slots.byteLength);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let rule = 0; rule < this.count; rule++)
      this.slots[this.slotOf(lefts[rule], rights[rule], lengths[rule])] = rule + 1;
  }

  finish(): Rules {
    const { count } = this;
    return {
      lefts: this.lefts.slice(0, count),
      rights: this.rights.slice(0, count),
      lengths: this.lengths.slice(0, count),
      levels: this.levels.slice(0, count),
    };
  }
}

/** A place in the parse tree of a rule. It keeps its path from the root, so a short move takes few steps. */
export class Finger {
  /** The rule that the finger is on, and where that occurrence starts. */
  rule = 0;
  start = 0;
  private depth = 0;
  private readonly path: number[] = [0];
  private readonly starts: number[] = [0];

  constructor(private readonly rules: Rules) {}

  /** Makes positions count from the start of `root`. */
  open(root: number): void {
    this.depth = 0;
    this.path[0] = root;
  }

  get end(): number {
    return this.start + this.rules.lengths[this.rule];
  }

  /** How many copies of the rule follow each other from here, within the rule above it. */
  get copies(): number {
    if (this.depth === 0) return 1;
    const { lefts, rights, lengths } = this.rules;
    const parent = this.path[this.depth - 1];
    if (lefts[parent] !== rights[parent]) return 1;
    return (this.starts[this.depth - 1] + lengths[parent] - this.start) / lengths[this.rule];
  }

  /** Moves to the longest rule of at most `level` that covers `position`. */
  seek(position: number, level: number): void {
    const { lefts, rights, lengths, levels } = this.rules;
    const { path, starts } = this;
    let { depth } = this;
    let rule = path[depth];
    let start = starts[depth];
    while (depth > 0 && (levels[rule] <= level || position < start || position >= start + lengths[rule])) {
      rule = path[--depth];
      start = starts[depth];
    }
    while (levels[rule] > level) {
      const left = lefts[rule];
      const offset = position - start;
      if (offset < lengths[left]) {
        rule = left;
      } else {
        rule = rights[rule];
        start += rule === left ? offset - (offset % lengths[left]) : lengths[left];
      }
      path[++depth] = rule;
      starts[depth] = start;
    }
    this.depth = depth;
    this.rule = rule;
    this.start = start;
  }
}

/**
 * Compares two substrings of a rule. It skips equal rules, moving a level up after a match and a level down otherwise.
 */
export class Comparer {
  private readonly one: Finger;
  private readonly other: Finger;

  constructor(private readonly rules: Rules) {
    this.one = new Finger(rules);
    this.other = new Finger(rules);
  }

  /** Makes positions count from the start of `root`. */
  open(root: number): void {
    this.one.open(root);
    this.other.open(root);
  }

  /** How many symbols from `i` on equal those from `j` on, up to `limit`, which must not lead past the root's end. */
  lce(i: number, j: number, limit: number): number {
    const { one, other } = this;
    let shared = 0;
    for (let level = 0; level >= 0 && shared < limit; ) {
      one.seek(i + shared, level);
      other.seek(j + shared, level);
      if (one.rule === other.rule && one.start === i + shared && other.start === j + shared) {
        shared += this.rules.lengths[one.rule] * Math.min(one.copies, other.copies);
        level++;
      } else {
        level--;
      }
    }
    return Math.min(shared, limit);
  }

  /** After an `lce` that fell short of its limit, whether the symbol on the side of `i` was the smaller. */
  get firstIsSmaller(): boolean {
    return this.rules.lefts[this.one.rule] < this.rules.lefts[this.other.rule];
  }
}
