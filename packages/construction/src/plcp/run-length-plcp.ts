import { EliasFano } from '@refrain/bitvectors';
import {
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkRange, integerArray } from '@refrain/core/toolkit';
import type { AnalysisOptions, RlbwtSource } from '../transform/transform.js';
import { plcpStretches } from './irreducible.js';

/**
 * The permuted LCP array of a text whose BWT has r runs, in at most about r·(2 log₂(n/r) + 5) bits (Kempa §5). Entry i of
 * the n is how many symbols the suffix at i shares with the next smaller suffix.
 *
 * The array falls by 1 at each position, except at up to r. Those positions, and where their common prefixes end, are
 * two Elias-Fano sequences. `get` takes O(log(n/r)) time, and a slice O(1) more for each cell.
 *
 * @example
 * const plcp = RunLengthPlcp.fromRuns(buildRuns('banana'));
 * plcp.slice(0, 6); // Uint32Array [0, 3, 2, 1, 0, 0]
 */
export class RunLengthPlcp extends Structure implements IntArray {
  private constructor(
    readonly length: number,
    private readonly starts: EliasFano,
    private readonly ends: EliasFano,
  ) {
    super();
  }

  /**
   * Builds from the runs alone, in O(rτ) words. It takes O(n/τ + rτ log r) time, and for each run at most the way from
   * a bookmark, which by default adds O(n/τ). Runs that have no samples are sampled first.
   * @throws InputError (`NOT_A_BWT`) if sampling finds that no text has this transform.
   */
  static fromRuns(runs: RlbwtSource, options: AnalysisOptions = {}): RunLengthPlcp {
    const { length, starts, ends } = plcpStretches(runs, options);
    return new RunLengthPlcp(length, EliasFano.from(starts), EliasFano.from(ends));
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.ends.get(this.starts.predecessor(i)) - i;
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = integerArray(end - start, this.length);
    for (let i = start, stretch = this.starts.predecessor(start); i < end; stretch++) {
      const prefixEnd = this.ends.get(stretch);
      const stop = stretch + 1 < this.starts.length ? Math.min(end, this.starts.get(stretch + 1)) : end;
      for (; i < stop; i++) values[i - start] = prefixEnd - i;
    }
    return values;
  }

  toRecord(): StructureRecord {
    const { length, starts, ends } = this;
    return { kind: 'RunLengthPlcp', version: 1, fields: { length, starts, ends } };
  }

  static fromRecord(record: RecordReader): RunLengthPlcp {
    record.expect('RunLengthPlcp', 1);
    const length = record.integer('length');
    const starts = EliasFano.fromRecord(record.record('starts'));
    const ends = EliasFano.fromRecord(record.record('ends'));
    record.check(starts.length === 0 ? length === 0 : starts.get(0) === 0, 'starts');
    record.check(ends.length === starts.length && ends.predecessor(length) === ends.length - 1, 'ends');
    return new RunLengthPlcp(length, starts, ends);
  }

  static fromBytes(bytes: Stored): RunLengthPlcp {
    return RunLengthPlcp.fromRecord(readRecord(bytes));
  }
}
