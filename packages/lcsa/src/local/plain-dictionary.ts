import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Rules } from '../grammar/rules.js';
import type { Dictionary } from './dictionary.js';

/** Two packed symbols a rule (GNF §3.2). */
export class PlainDictionary extends Structure implements Dictionary {
  private constructor(
    private readonly terminals: number,
    private readonly pairs: PackedArray,
  ) {
    super();
  }

  static from({ terminals, pairs }: Rules): PlainDictionary {
    return new PlainDictionary(terminals, PackedArray.from(pairs));
  }

  expand(rule: number, target: Int32Array, at: number, stop: number): number {
    const { terminals, pairs } = this;
    let end = at;
    for (let current = rule; ; ) {
      const left = pairs.get(2 * current) | 0;
      const right = pairs.get(2 * current + 1) | 0;
      if (left < terminals) target[end++] = left;
      else end = this.expand(left - terminals, target, end, stop);
      if (end >= stop) return end;
      if (right < terminals) {
        target[end] = right;
        return end + 1;
      }
      current = right - terminals;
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
