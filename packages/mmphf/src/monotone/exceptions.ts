import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { MISTAKE_SALT } from '../keys/mix.js';
import type { Fingerprints } from '../keys/seeds.js';
import { Entries } from '../retrieval/entries.js';
import { Filter } from '../retrieval/filter.js';
import { Ribbon } from '../retrieval/ribbon.js';

const FILTER_BITS = 6;

/** Values for a few keys of a set, in far less than a bit for each of the others: a filter, then a bit for who passes. */
export class Exceptions extends Structure {
  private constructor(
    private readonly suspects: Filter,
    private readonly verdicts: Ribbon,
    private readonly values: Ribbon,
  ) {
    super();
  }

  /** Key i is an exception unless `values[i]` is −1. */
  static from({ highs, lows }: Fingerprints, values: Int32Array): Exceptions {
    const isException = (_: number, i: number) => values[i] >= 0;
    const few = { highs: highs.filter(isException), lows: lows.filter(isException) };
    const suspects = Filter.from(few, FILTER_BITS, MISTAKE_SALT);
    const verdicts = new Entries();
    for (let i = 0; i < values.length; i++) {
      if (suspects.mayHold(highs[i], lows[i])) verdicts.add(highs[i], lows[i], values[i] >= 0 ? 1 : 0);
    }
    const theirs = values.filter(isException);
    return new Exceptions(
      suspects,
      Ribbon.from(verdicts),
      Ribbon.over(few, (i) => theirs[i]),
    );
  }

  /** The value of an exception, and −1 for any other key of the set. */
  get(high: number, low: number): number {
    return this.suspects.mayHold(high, low) && this.verdicts.get(high, low) === 1 ? this.values.get(high, low) : -1;
  }

  toRecord(): StructureRecord {
    const { suspects, verdicts, values } = this;
    return { kind: 'HashExceptions', version: 1, fields: { suspects, verdicts, values } };
  }

  static fromRecord(record: RecordReader): Exceptions {
    record.expect('HashExceptions', 1);
    return new Exceptions(
      Filter.fromRecord(record.record('suspects')),
      Ribbon.fromRecord(record.record('verdicts')),
      Ribbon.fromRecord(record.record('values')),
    );
  }
}
