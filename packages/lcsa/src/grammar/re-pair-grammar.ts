import {
  type BuildControl,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkArray, checkInteger, checkLimit, sortedOrder } from '@refrain/core/toolkit';
import { closeGaps } from './cells.js';
import { rePair } from './re-pair.js';
import { MAX_LENGTH } from './rules.js';

const MAX = Number.MAX_SAFE_INTEGER;

/** Numbers the distinct values from 0, in linear time: by a radix sort of their magnitudes. */
function numberValues(values: ArrayLike<number>): { cells: Int32Array; terminals: Float64Array } {
  const magnitudes = new Float64Array(values.length);
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isSafeInteger(values[i])) checkInteger(`values[${i}]`, values[i], -MAX);
    magnitudes[i] = Math.abs(values[i]);
    largest = Math.max(largest, magnitudes[i]);
  }
  const order = sortedOrder(magnitudes, largest);
  const cells = new Int32Array(values.length);
  const terminals = magnitudes;
  const latestOfSign = [-1, -1];
  let count = 0;
  for (let place = 0; place < order.length; place++) {
    const value = values[order[place]];
    const sign = value < 0 ? 1 : 0;
    if (latestOfSign[sign] < 0 || terminals[latestOfSign[sign]] !== value) {
      latestOfSign[sign] = count;
      terminals[count++] = value;
    }
    cells[order[place]] = latestOfSign[sign];
  }
  return { cells, terminals: terminals.slice(0, count) };
}

/** How many values `sequence` stands for, or NaN if it has a symbol with no rule. */
function expandedLength(terminals: number, rules: Uint32Array, sequence: Uint32Array): number {
  const lengths = new Float64Array(terminals + rules.length / 2).fill(1);
  for (let at = 0; at < rules.length; at += 2)
    lengths[terminals + at / 2] = lengths[rules[at]] + lengths[rules[at + 1]];
  return sequence.reduce((sum, symbol) => sum + lengths[symbol], 0);
}

/**
 * The Re-Pair grammar of any sequence of safe integers: the most frequent pair is replaced by a new symbol, until no
 * pair occurs twice without overlap. Building and expanding take O(n) time. Larsson and Moffat 2000.
 *
 * A symbol s below `terminals.length` stands for `terminals[s]`, and symbol `terminals.length + k` for rule k.
 *
 * @example
 * const grammar = RePairGrammar.from([7, 9, 7, 9, 7]);
 * grammar.sequence.length; // 3
 * grammar.expand(); // Float64Array [7, 9, 7, 9, 7]
 */
export class RePairGrammar extends Structure {
  private constructor(
    /** The length of the expansion. */
    readonly length: number,
    /** The distinct values, by magnitude. */
    readonly terminals: Float64Array,
    /** Rule k is the pair `rules[2k]`, `rules[2k + 1]`, of terminals or earlier rules. */
    readonly rules: Uint32Array,
    /** The symbols that are left. */
    readonly sequence: Uint32Array,
  ) {
    super();
  }

  /** @throws LimitError for more than 2^29 values. */
  static from(values: ArrayLike<number>, control: BuildControl = {}): RePairGrammar {
    checkArray('values', values);
    checkLimit('the length of a sequence for Re-Pair', values.length, MAX_LENGTH);
    const { cells, terminals } = numberValues(values);
    const { pairs } = rePair(cells, terminals.length, MAX_LENGTH, control);
    return new RePairGrammar(values.length, terminals, pairs.slice(), new Uint32Array(closeGaps(cells)));
  }

  /** The values that one symbol stands for; by default, the whole sequence. */
  expand(symbol?: number): Float64Array {
    const { terminals, rules } = this;
    if (symbol !== undefined) checkInteger('symbol', symbol, 0, terminals.length + rules.length / 2 - 1);
    let length = this.length;
    if (symbol !== undefined) length = this.walk([symbol], new Float64Array(0));
    const values = new Float64Array(length);
    this.walk(symbol === undefined ? this.sequence : [symbol], values);
    return values;
  }

  /** Counts the values that `symbols` stand for, and writes those that fit. Rules may nest too deep for recursion. */
  private walk(symbols: ArrayLike<number>, values: Float64Array): number {
    const { terminals, rules, length } = this;
    const pending: number[] = [];
    let count = 0;
    for (let next = 0; count < length && (pending.length > 0 || next < symbols.length); count++) {
      let symbol = pending.pop() ?? symbols[next++];
      while (symbol >= terminals.length) {
        const rule = 2 * (symbol - terminals.length);
        pending.push(rules[rule + 1]);
        symbol = rules[rule];
      }
      if (count < values.length) values[count] = terminals[symbol];
    }
    return count;
  }

  toRecord(): StructureRecord {
    const { length, terminals, rules, sequence } = this;
    return { kind: 'RePairGrammar', version: 1, fields: { length, terminals, rules, sequence } };
  }

  static fromRecord(record: RecordReader): RePairGrammar {
    record.expect('RePairGrammar', 1);
    const terminals = record.array('terminals', Float64Array);
    const rules = record.array('rules', Uint32Array);
    const sequence = record.array('sequence', Uint32Array);
    const areEarlier = rules.every((symbol, at) => symbol < terminals.length + (at >>> 1));

    record.check(rules.length % 2 === 0 && areEarlier, 'rules');
    const length = record.integer('length', 0, MAX_LENGTH);
    record.check(expandedLength(terminals.length, rules, sequence) === length, 'sequence');
    return new RePairGrammar(length, terminals, rules, sequence);
  }

  static fromBytes(bytes: Stored): RePairGrammar {
    return RePairGrammar.fromRecord(readRecord(bytes));
  }
}
