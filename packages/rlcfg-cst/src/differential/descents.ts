import { type Grammar, LEFT, RIGHT, RULE_FIELDS, type Signed, SPLIT } from '../grammar/grammar.js';
import { MEASURE_FIELDS, MIN, SUM } from './measures.js';

/** Stands for the last offset of a symbol, since a symbol's length is not stored. */
export const TO_END = -1;

/** Turns an offset in a child that starts at `start` into an offset in its parent. −1, for not found, stays −1. */
function after(start: number, offset: number): number {
  return offset < 0 ? -1 : start + offset;
}

/**
 * The queries inside one symbol of a grammar of differences (GNP §6.3), each in time proportional to its height.
 * Offsets count from the symbol's start, and values from the one before it. Nothing is checked.
 */
export class Descents {
  private readonly rules: Signed;
  private readonly firstRule: number;

  constructor(
    grammar: Grammar,
    private readonly measures: Signed,
  ) {
    this.rules = grammar.rules;
    this.firstRule = grammar.terminals.length;
  }

  sum(symbol: number): number {
    return this.measures[MEASURE_FIELDS * symbol + SUM];
  }

  least(symbol: number): number {
    return this.measures[MEASURE_FIELDS * symbol + MIN];
  }

  valueAt(top: number, offset: number): number {
    const { rules, firstRule } = this;
    let symbol = top;
    let rest = offset;
    let value = 0;
    while (symbol >= firstRule) {
      const at = RULE_FIELDS * (symbol - firstRule);
      const split = rules[at + SPLIT];
      symbol = rules[at + LEFT];
      if (rest < split) continue;
      const right = rules[at + RIGHT];
      const passed = right < 0 ? Math.floor(rest / split) : 1;
      value += passed * this.sum(symbol);
      rest -= passed * split;
      if (right >= 0) symbol = right;
    }
    return value + this.sum(symbol);
  }

  /** The first offset from `first` on whose value is below `bound`, or −1. `first` is less than the length. */
  firstBelow(symbol: number, first: number, bound: number): number {
    if (this.least(symbol) >= bound) return -1;
    if (symbol < this.firstRule) return 0;
    const at = RULE_FIELDS * (symbol - this.firstRule);
    const left = this.rules[at + LEFT];
    const right = this.rules[at + RIGHT];
    const split = this.rules[at + SPLIT];
    const sum = this.sum(left);
    if (right >= 0) {
      const found = first < split ? this.firstBelow(left, first, bound) : -1;
      return found >= 0 ? found : after(split, this.firstBelow(right, Math.max(0, first - split), bound - sum));
    }
    const copy = Math.floor(first / split);
    const found = this.firstBelow(left, first - copy * split, bound - copy * sum);
    if (found >= 0) return copy * split + found;
    // If the values fall from copy to copy, jump to the first copy that goes below the bound. Otherwise only the next
    // can.
    const next = Math.max(copy + 1, sum < 0 ? Math.floor((bound - this.least(left)) / sum) + 1 : 0);
    return next < -right ? after(next * split, this.firstBelow(left, 0, bound - next * sum)) : -1;
  }

  /** The last offset up to `last` whose value is below `bound`, or −1. `last` is not negative, and may pass the end. */
  lastBelow(symbol: number, last: number, bound: number): number {
    if (this.least(symbol) >= bound) return -1;
    if (symbol < this.firstRule) return 0;
    const at = RULE_FIELDS * (symbol - this.firstRule);
    const left = this.rules[at + LEFT];
    const right = this.rules[at + RIGHT];
    const split = this.rules[at + SPLIT];
    const sum = this.sum(left);
    if (right >= 0) {
      const found = last >= split ? this.lastBelow(right, last - split, bound - sum) : -1;
      return found >= 0 ? split + found : this.lastBelow(left, last, bound);
    }
    const copy = Math.min(Math.floor(last / split), -right - 1);
    const found = this.lastBelow(left, last - copy * split, bound - copy * sum);
    if (found >= 0) return copy * split + found;
    // If the values rise from copy to copy, jump back to the last copy that goes below the bound. Otherwise only the
    // previous can.
    const next = Math.min(copy - 1, sum > 0 ? Math.ceil((bound - this.least(left)) / sum) - 1 : copy);
    return next >= 0 ? after(next * split, this.lastBelow(left, split, bound - next * sum)) : -1;
  }

  /** The smallest of `best` and the values from `first` to `last`. */
  minimum(symbol: number, first: number, last: number, best: number): number {
    const least = this.least(symbol);
    if (least >= best) return best;
    if (symbol < this.firstRule || (first === 0 && last === TO_END)) return least;
    const at = RULE_FIELDS * (symbol - this.firstRule);
    const left = this.rules[at + LEFT];
    const right = this.rules[at + RIGHT];
    const split = this.rules[at + SPLIT];
    const sum = this.sum(left);
    if (right >= 0) {
      if (last !== TO_END && last < split) return this.minimum(left, first, last, best);
      const inLeft = first < split ? this.minimum(left, first, TO_END, best) : best;
      const lastInRight = last === TO_END ? TO_END : last - split;
      return this.minimumFrom(sum, right, Math.max(0, first - split), lastInRight, inLeft);
    }
    const firstCopy = Math.floor(first / split);
    const lastCopy = last === TO_END ? -right - 1 : Math.floor(last / split);
    const from = first - firstCopy * split;
    const to = last === TO_END ? TO_END : last - lastCopy * split;
    if (firstCopy === lastCopy) return this.minimumFrom(firstCopy * sum, left, from, to, best);
    // Of the whole copies between, the one at the low end has the minimum.
    const lowest = sum < 0 ? lastCopy - 1 : firstCopy + 1;
    const between = lastCopy - firstCopy > 1 ? Math.min(best, lowest * sum + this.least(left)) : best;
    return this.minimumFrom(
      lastCopy * sum,
      left,
      0,
      to,
      this.minimumFrom(firstCopy * sum, left, from, TO_END, between),
    );
  }

  /** `minimum`, with `base` added to the symbol's values. */
  minimumFrom(base: number, symbol: number, first: number, last: number, best: number): number {
    return base + this.minimum(symbol, first, last, best - base);
  }
}
