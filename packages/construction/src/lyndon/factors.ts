import type { BuildControl, Integers, Text } from '@refrain/core';
import { integerArray, MAX_ARRAY_LENGTH, report, toSymbols, withRoom } from '@refrain/core/toolkit';
import { Comparer, type Rules } from '../grammar/rules.js';

/**
 * A text as powers of Lyndon words that descend (Kempa §8.1). Run k is `exponents[k]` copies of the `lengths[k]` symbols
 * from `starts[k]` on.
 */
export interface LyndonFactors {
  /** The number of runs. */
  readonly length: number;
  readonly starts: Integers;
  readonly lengths: Integers;
  readonly exponents: Integers;
}

/** The runs of a factorization so far. */
class FactorList {
  private count = 0;
  private lengths: Integers;
  private exponents: Integers;

  constructor(private readonly textLength: number) {
    this.lengths = integerArray(0, textLength);
    this.exponents = integerArray(0, textLength);
  }

  push(length: number, exponent: number): void {
    this.lengths = withRoom(this.lengths, this.count + 1);
    this.exponents = withRoom(this.exponents, this.count + 1);
    this.lengths[this.count] = length;
    this.exponents[this.count++] = exponent;
  }

  finish(order: 'forwards' | 'backwards'): LyndonFactors {
    const [lengths, exponents] = [this.lengths, this.exponents].map((values) => {
      const own = values.slice(0, this.count);
      return order === 'forwards' ? own : own.reverse();
    });
    const starts = integerArray(this.count, this.textLength);
    for (let run = 1; run < this.count; run++) starts[run] = starts[run - 1] + lengths[run - 1] * exponents[run - 1];
    return { length: this.count, starts, lengths, exponents };
  }
}

/**
 * The Lyndon factorization of a text in memory, in O(n) time and no memory beside the result (Duval 1983).
 * @example
 * lyndonOfText('banana').lengths; // Uint32Array [1, 2, 1], for b, an twice, and a
 */
export function lyndonOfText(text: Text): LyndonFactors {
  const symbols = toSymbols('text', text);
  const factors = new FactorList(symbols.length);
  for (let start = 0; start < symbols.length; ) {
    // From `start` to `end` the text is a Lyndon word of `period` symbols, repeated and cut short.
    let period = 1;
    let end = start + 1;
    for (; end < symbols.length && symbols[end] >= symbols[end - period]; end++) {
      if (symbols[end] > symbols[end - period]) period = end + 1 - start;
    }
    const exponent = Math.floor((end - start) / period);
    factors.push(period, exponent);
    start += period * exponent;
  }
  return factors.finish('forwards');
}

// The last Lyndon factor of a text is its smallest suffix. Of the suffixes of a rule, only O(log n) can become the
// smallest once more text follows: each of them is a prefix of the one before, and at most half as long (I, Nakashima,
// Inenaga, Bannai and Takeda 2013). These candidates are found for each rule from those of its parts.

const RULES_PER_REPORT = 2 ** 16;

class Candidates {
  readonly comparer: Comparer;
  /** Where the candidates start in their rule, rule by rule. The list that is being made comes last. */
  private offsets: Integers;
  private readonly firsts: Integers;
  private listStart = 0;
  private listEnd = 0;

  constructor(
    private readonly rules: Rules,
    textLength: number,
    control: BuildControl,
  ) {
    const { lengths, levels } = rules;
    this.comparer = new Comparer(rules);
    this.offsets = integerArray(0, textLength);
    this.firsts = integerArray(lengths.length + 1, MAX_ARRAY_LENGTH);
    for (let rule = 0; rule < lengths.length; rule++) {
      if (rule % RULES_PER_REPORT === 0) report(control, 'finding smallest suffixes', rule, lengths.length);
      this.comparer.open(rule);
      if (levels[rule] === 0) this.consider(0, 1);
      else this.addParts(rule, 0, lengths[rule], lengths[rule]);
      this.firsts[rule + 1] = this.listStart = this.listEnd;
    }
  }

  /** Where the smallest suffix of the first `end` symbols of the last rule starts. */
  smallestSuffix(end: number): number {
    const { lefts, rights, lengths } = this.rules;
    this.listEnd = this.listStart;
    for (let rule = lengths.length - 1, start = 0; start < end; ) {
      const left = lefts[rule];
      const size = end - start;
      if (size === lengths[rule]) {
        this.add(rule, start, end);
        break;
      }
      const whole = size < lengths[left] ? 0 : left === rights[rule] ? size - (size % lengths[left]) : lengths[left];
      if (whole > lengths[left]) this.addParts(rule, start, whole, end);
      else if (whole > 0) this.add(left, start, end);
      rule = whole > 0 ? rights[rule] : left;
      start += whole;
    }
    return this.offsets[this.listEnd - 1];
  }

  /**
   * Adds the first and the last part of the `size` symbols of `rule`. In a run, the smallest suffix never starts in a
   * copy between those two.
   */
  private addParts(rule: number, start: number, size: number, end: number): void {
    const { lefts, rights, lengths } = this.rules;
    this.add(lefts[rule], start, end);
    this.add(rights[rule], start + size - lengths[rights[rule]], end);
  }

  private add(rule: number, start: number, end: number): void {
    for (let i = this.firsts[rule]; i < this.firsts[rule + 1]; i++) this.consider(start + this.offsets[i], end);
  }

  /**
   * Adds the suffix [start, end) to the list if it can become the smallest, and drops the candidates that it beats. All
   * of those start earlier.
   */
  private consider(start: number, end: number): void {
    if (this.listEnd > this.listStart) {
      const longer = this.offsets[this.listEnd - 1];
      const length = end - start;
      if (this.comparer.lce(longer, start, length) === length) {
        // The two are uuv and uv. Whatever follows, one of uuv and v is smaller than uv.
        if (end - longer < 2 * length) return;
      } else if (this.comparer.firstIsSmaller) {
        return;
      } else {
        this.listEnd = this.listStart;
      }
    }
    this.offsets = withRoom(this.offsets, this.listEnd + 1);
    this.offsets[this.listEnd++] = start;
  }
}

/** How many consecutive copies of the last `period` symbols end at `end`. */
function exponentOf(comparer: Comparer, end: number, period: number): number {
  let exponent = 1;
  const allowsMore = (copies: number) => {
    const start = end - (exponent + copies) * period;
    return start >= 0 && comparer.lce(start, start + period, copies * period) === copies * period;
  };
  let copies = 1;
  for (; allowsMore(copies); copies *= 2) exponent += copies;
  for (copies /= 2; copies >= 1; copies /= 2) if (allowsMore(copies)) exponent += copies;
  return exponent;
}

/** The Lyndon factorization of the text of `rules`, found from right to left. */
export function factorsOfRules(rules: Rules, control: BuildControl): LyndonFactors {
  const textLength = rules.lengths.at(-1) ?? 0;
  const candidates = new Candidates(rules, textLength, control);
  const factors = new FactorList(textLength);
  for (let end = textLength; end > 0; ) {
    const period = end - candidates.smallestSuffix(end);
    const exponent = exponentOf(candidates.comparer, end, period);
    factors.push(period, exponent);
    end -= period * exponent;
  }
  return factors.finish('backwards');
}
