// The rules of a grammar. Each comes after those that it names, and the last spells the text.
//
//   level 0         a symbol    left is the symbol
//   left = right    a run       as many copies of left as fill its length
//   otherwise       a pair      left, then right
import type { Integers } from '@refrain/core';
import { checkLimit, checkMemory, integerArray, withRoom } from '@refrain/core/toolkit';

export interface Rules {
  readonly lefts: Uint32Array;
  readonly rights: Uint32Array;
  /** How many symbols each spells. */
  readonly lengths: Integers;
  /** The round of parsing that made each. */
  readonly levels: Uint16Array;
}

const MAX_RULES = 2 ** 29;

/** A bijection of 32-bit words that scatters them. */
export function scramble(word: number): number {
  const mixed = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  return Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
}

/** Growing rules, none of which occurs twice. A hash finds candidates, but only equal contents make equal rules. */
export class RuleTable implements Rules {
  count = 0;
  lefts = new Uint32Array(0);
  rights = new Uint32Array(0);
  lengths: Integers;
  levels = new Uint16Array(0);
  /** By open addressing, 1 more than each rule. */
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

  /** Adds a rule that `intern` will not find, and that lowering `count` takes away again. */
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
