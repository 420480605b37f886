import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Rules } from '../grammar/rules.js';
import type { Dictionary } from './dictionary.js';
import { MAX_RULE_LENGTH } from './options.js';

/** The right children that are still to be expanded. Only a damaged dictionary fills it. */
const PENDING = /* @__PURE__ */ new Int32Array(MAX_RULE_LENGTH);

/** Two packed symbols a rule (GNF §3.2). */
export class PlainDictionary extends Structure implements Dictionary {
  private constructor(
    private readonly terminals: number,
    private readonly pairs: PackedArray,
  ) {
    super();
  }

  /** Renumbers the rules, in `sequence` too, in the order that it expands them. Then a decoding misses the cache less. */
  static from({ terminals, pairs }: Rules, sequence: Int32Array): PlainDictionary {
    const numbers = new Int32Array(pairs.length / 2).fill(-1);
    const ordered = new Int32Array(pairs.length);
    let count = 0;
    const renumber = (symbol: number): number => {
      const rule = symbol - terminals;
      if (rule < 0) return symbol;
      if (numbers[rule] < 0) {
        numbers[rule] = count++;
        ordered[2 * numbers[rule]] = renumber(pairs[2 * rule]);
        ordered[2 * numbers[rule] + 1] = renumber(pairs[2 * rule + 1]);
      }
      return terminals + numbers[rule];
    };
    for (let place = 0; place < sequence.length; place++) sequence[place] = renumber(sequence[place]);
    return new PlainDictionary(terminals, PackedArray.from(ordered.subarray(0, 2 * count)));
  }

  expand(rule: number, target: Int32Array, most: number): number {
    const { terminals, pairs } = this;
    const pending = PENDING;
    for (let symbol = terminals + rule, depth = 0, count = 0; ; symbol = pending[--depth]) {
      while (symbol >= terminals && depth < pending.length) {
        const pair = (symbol - terminals) << 1;
        pending[depth++] = pairs.get(pair | 1) | 0;
        symbol = pairs.get(pair) | 0;
      }
      target[count++] = symbol;
      if (depth === 0 || count >= most) return count;
    }
  }

  toRecord(): StructureRecord {
    return { kind: 'Lcsa.PlainDictionary', version: 1, fields: { pairs: this.pairs } };
  }

  static fromRecord(record: RecordReader, terminals: number): PlainDictionary {
    record.expect('Lcsa.PlainDictionary', 1);
    return new PlainDictionary(terminals, PackedArray.fromRecord(record.record('pairs')));
  }
}
