import {
  type MemoryControl,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
} from '@refrain/core';
import { checkInteger, checkRange, describeValue, symbolArray, withinMemory } from '@refrain/core/toolkit';
import { factorsOfRules, type LyndonFactors } from '../lyndon/factors.js';
import { Lz77Parse } from '../lz77/lz77-parse.js';
import { storedIntegers } from '../transform/transform.js';
import { buildRules } from './build-rules.js';
import { Comparer, Finger, type Rules } from './rules.js';

/** Whether `rule` is a symbol, or is made of earlier rules that fill its length. */
function isSound({ lefts, rights, lengths, levels }: Rules, rule: number): boolean {
  const [left, right, length] = [lefts[rule], rights[rule], lengths[rule]];
  if (levels[rule] === 0) return length === 1;
  if (Math.max(left, right) >= rule || length > lengths[lengths.length - 1]) return false;
  return left === right
    ? length > lengths[left] && length % lengths[left] === 0
    : length === lengths[left] + lengths[right];
}

/**
 * A text as O(z log n) rules of height O(log n), made from its LZ77 parse alone, with longest common extensions
 * (Kempa §8.2). A rule takes 14 bytes, or 18 from 2^32 symbols on.
 *
 * The grammar is locally consistent, so `lce` takes O(log n) time. The bounds are expected ones, over a fixed
 * scrambling of the rules' numbers. The answers are always exact.
 *
 * @example
 * const grammar = BalancedGrammar.from(lz77OfText('abracadabra'));
 * grammar.lce(0, 7); // 4
 * grammar.extract(4, 7); // the bytes of 'cad'
 */
export class BalancedGrammar extends Structure {
  /** The length of the text. */
  readonly length: number;
  /** The number of rules. */
  readonly size: number;
  private readonly comparer: Comparer;

  private constructor(
    private readonly rules: Rules,
    private readonly bytesPerSymbol: number,
  ) {
    super();
    this.size = rules.lengths.length;
    this.length = rules.lengths.at(-1) ?? 0;
    this.comparer = new Comparer(rules);
    this.comparer.open(this.size - 1);
  }

  /** Takes O(z log² n) time at most; a phrase that overlaps its source counts once for each doubling. */
  static from(parse: Lz77Parse, options: MemoryControl = {}): BalancedGrammar {
    if (!(parse instanceof Lz77Parse))
      throw new TypeError(`parse must be an Lz77Parse, but is ${describeValue(parse)}`);
    const rules = withinMemory(options, { task: 'building a grammar' }, () => buildRules(parse, options));
    return new BalancedGrammar(rules, parse.bytesPerSymbol);
  }

  /** How many symbols the suffixes at `i` and `j` share. Both may be from 0 to n. */
  lce(i: number, j: number): number {
    checkInteger('i', i, 0, this.length);
    checkInteger('j', j, 0, this.length);
    return this.comparer.lce(i, j, this.length - Math.max(i, j));
  }

  /** The text in [start, end), in O(log n) time and O(1) more for each symbol. */
  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    const text = symbolArray(end - start, this.bytesPerSymbol);
    const finger = new Finger(this.rules);
    finger.open(this.size - 1);
    for (let i = 0; i < text.length; ) {
      finger.seek(start + i, 0);
      const symbol = this.rules.lefts[finger.rule];
      for (const stop = Math.min(text.length, i + finger.copies); i < stop; i++) text[i] = symbol;
    }
    return text;
  }

  /** The Lyndon factorization of the text. It takes O(log n) comparisons a rule, and O(log² n) for each Lyndon run. */
  lyndon(options: MemoryControl = {}): LyndonFactors {
    return withinMemory(options, { task: 'finding the Lyndon factors' }, () => factorsOfRules(this.rules, options));
  }

  toRecord(): StructureRecord {
    const { length, bytesPerSymbol, rules } = this;
    return { kind: 'BalancedGrammar', version: 1, fields: { length, bytesPerSymbol, ...rules } };
  }

  static fromRecord(record: RecordReader): BalancedGrammar {
    const length = record.expect('BalancedGrammar', 1).integer('length');
    const lengths = storedIntegers(record, 'lengths', length);
    const [lefts, rights] = ['lefts', 'rights'].map((name) => record.array(name, Uint32Array, lengths.length));
    const rules = { lefts, rights, lengths, levels: record.array('levels', Uint16Array, lengths.length) };
    record.check((lengths.at(-1) ?? 0) === length && lefts.every((_, rule) => isSound(rules, rule)), 'rules');
    return new BalancedGrammar(rules, record.integer('bytesPerSymbol', 1, 4));
  }

  static fromBytes(bytes: Stored): BalancedGrammar {
    return BalancedGrammar.fromRecord(readRecord(bytes));
  }
}
