import { SmallBitVector } from '@refrain/bitvectors';
import {
  type IntArray,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { checkIndex, checkLimit, checkRange, withinMemory } from '@refrain/core/toolkit';
import { rowsOf } from '@refrain/rlbwt';
import { type AnalysisOptions, type RlbwtSource, runsOfSource } from '../transform/transform.js';
import { plcpStretches } from './irreducible.js';

const MAX_LENGTH = 2 ** 31 - 1;

/**
 * The permuted LCP array in 2n bits and their select support, however many runs the BWT has (Sadakane 2002; Kempa §5).
 *
 * Bit 2i + PLCP[i] is set for each i, so `get` is one select. It is smaller than `RunLengthPlcp` while a run has fewer
 * than about 4 rows on average.
 *
 * @example
 * SuccinctPlcp.fromRuns(buildRlbwt('banana')).slice(0, 6); // Uint32Array [0, 3, 2, 1, 0, 0]
 */
export class SuccinctPlcp extends Structure implements IntArray {
  readonly length: number;

  private constructor(private readonly bits: SmallBitVector) {
    super();
    this.length = bits.ones;
  }

  /**
   * Builds as `RunLengthPlcp` does. Each irreducible value gives one run of ones.
   * @throws LimitError past 2^31 − 1 symbols; InputError (`NOT_A_BWT`).
   */
  static fromRuns(rlbwt: RlbwtSource, options: AnalysisOptions = {}): SuccinctPlcp {
    const runs = runsOfSource(rlbwt);
    checkLimit('the length of a SuccinctPlcp (use RunLengthPlcp)', rowsOf(runs) - 1, MAX_LENGTH);
    const { length, starts, ends } = plcpStretches(runs, options);
    return withinMemory(options, { task: 'writing PLCP', bytes: length / 2, remedy: 'use RunLengthPlcp' }, () => {
      const bits = SmallBitVector.builder();
      for (let k = 0; k < starts.length; k++) {
        bits.appendRun(0, starts[k] + ends[k] - bits.length).appendRun(1, (starts[k + 1] ?? length) - starts[k]);
      }
      return new SuccinctPlcp(bits.finish(2 * length));
    });
  }

  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.bits.select1(i) - 2 * i;
  }

  slice(start = 0, end: number = this.length): Integers {
    checkRange(start, end, this.length);
    const values = new Uint32Array(end - start);
    for (let i = start, bit = 0; i < end; i++) {
      bit = i === start ? this.bits.select1(i) : this.bits.nextOne(bit + 1);
      values[i - start] = bit - 2 * i;
    }
    return values;
  }

  toRecord(): StructureRecord {
    return { kind: 'SuccinctPlcp', version: 1, fields: { bits: this.bits } };
  }

  static fromRecord(record: RecordReader): SuccinctPlcp {
    const bits = SmallBitVector.fromRecord(record.expect('SuccinctPlcp', 1).record('bits'));
    record.check(bits.length === 2 * bits.ones, 'bits');
    return new SuccinctPlcp(bits);
  }

  static fromBytes(bytes: Stored): SuccinctPlcp {
    return SuccinctPlcp.fromRecord(readRecord(bytes));
  }
}
