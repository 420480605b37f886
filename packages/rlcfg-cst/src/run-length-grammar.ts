import {
  type BuildControl,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkInteger, checkRange } from '@refrain/core/toolkit';
import { Builder, type GrammarBuilder } from './grammar/builder.js';
import { Grammar, LEFT, RIGHT, RULE_FIELDS } from './grammar/grammar.js';

/** The right side of a rule: two symbols, or one that is repeated at least twice. */
export type Rule =
  { readonly left: number; readonly right: number } | { readonly repeated: number; readonly times: number };

/**
 * A run-length grammar of any sequence of safe integers, by locally consistent recompression (GNP §6.2, §8.7).
 *
 * A sequence of n values that b copies and values describe is expected to get O(b log(n/b)) rules, O(log n) deep.
 * Building reads it once, in O(n) expected time and memory that follows the grammar.
 *
 * A symbol s below `terminals.length` stands for `terminals[s]`, and the `ruleCount` symbols after those have rules.
 *
 * @example
 * const grammar = RunLengthGrammar.from([7, -9, 7, -9, 7, -9]);
 * grammar.rule(grammar.sequence[0]); // { repeated: 2, times: 3 }
 * grammar.get(3); // -9
 */
export class RunLengthGrammar extends Structure {
  /** The length of the expansion. */
  readonly length: number;
  /** The distinct values, in the order in which they first occur. */
  readonly terminals: Float64Array;
  /** The right side of the start rule. */
  readonly sequence: Uint32Array;
  /** How many other rules there are. */
  readonly ruleCount: number;

  private constructor(private readonly grammar: Grammar) {
    super();
    this.length = grammar.length;
    this.terminals = grammar.terminals;
    this.sequence = grammar.sequence;
    this.ruleCount = grammar.symbolCount - grammar.terminals.length;
  }

  /** @throws LimitError if the grammar would have more than 2^29 symbols. */
  static from(values: ArrayLike<number>, control: BuildControl = {}): RunLengthGrammar {
    return RunLengthGrammar.newBuilder().build(values, control);
  }

  /** Takes the values one by one, and gives the same grammar as `from`. */
  static builder(): GrammarBuilder<RunLengthGrammar> {
    return RunLengthGrammar.newBuilder();
  }

  private static newBuilder(): Builder<RunLengthGrammar> {
    return new Builder('values', (grammar) => new RunLengthGrammar(grammar));
  }

  /** The rule of a symbol that is no terminal. It names only smaller symbols. */
  rule(symbol: number): Rule {
    const { terminals, rules, symbolCount } = this.grammar;
    checkInteger('symbol', symbol, terminals.length, symbolCount - 1);
    const at = RULE_FIELDS * (symbol - terminals.length);
    const left = rules[at + LEFT];
    const right = rules[at + RIGHT];
    return right < 0 ? { repeated: left, times: -right } : { left, right };
  }

  /** One value, in O(log n) time. */
  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.grammar.get(i);
  }

  /** The ℓ values in [start, end), in O(log n + ℓ) time. */
  slice(start = 0, end: number = this.length): Float64Array {
    checkRange(start, end, this.length);
    return this.grammar.slice(start, end);
  }

  toRecord(): StructureRecord {
    return this.grammar.toRecord();
  }

  static fromRecord(record: RecordReader): RunLengthGrammar {
    return new RunLengthGrammar(Grammar.fromRecord(record));
  }

  static fromBytes(bytes: Stored): RunLengthGrammar {
    return RunLengthGrammar.fromRecord(readRecord(bytes));
  }
}
