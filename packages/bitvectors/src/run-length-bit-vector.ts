import { type Bits, type RecordReader, readRecord, type Stored, Structure, type StructureRecord } from '@refrain/core';
import { checkIndex, checkInteger, checkIntegers, checkSorted } from '@refrain/core/toolkit';
import { type BitsBuilder, type Runs, RunsBuilder } from './builders.js';
import { Code, CodeWriter, SMALL_SHIFT } from './elias-fano/code.js';
import { nextOneByRank, previousOneByRank } from './neighbours.js';

/**
 * A bitvector of up to 2^53 − 1 bits whose m ones form r runs, in about 4.4 + log₂(n/r) + log₂(m/r) bits a run.
 *
 * One Elias-Fano code holds where the runs start, and another the ones before each run and after the last. `rank` and
 * `select1` take O(1) time on evenly spread runs and O(log r) at worst; `select0` takes O(log r) of those.
 *
 * @example
 * const bits = RunLengthBitVector.fromRuns(2 ** 50, [10, 2 ** 40], [5, 2 ** 30]);
 * bits.rank1(2 ** 40 + 1); // 6
 */
export class RunLengthBitVector extends Structure implements Bits {
  readonly ones: number;
  /** How many maximal runs of ones there are. */
  readonly runs: number;

  private constructor(
    readonly length: number,
    private readonly starts: Code,
    private readonly onesBefore: Code,
  ) {
    super();
    this.runs = starts.length;
    this.ones = onesBefore.get(starts.length);
  }

  /**
   * `length` bits, with `lengths[j]` ones from `starts[j]` on. Runs may touch or be empty.
   * @throws RangeError unless the runs ascend, do not overlap, and lie in [0, length).
   */
  static fromRuns(length: number, starts: ArrayLike<number>, lengths: ArrayLike<number>): RunLengthBitVector {
    checkInteger('length', length);
    checkIntegers('starts', starts, length + 1);
    checkIntegers('lengths', lengths);
    checkInteger('lengths.length', lengths.length, starts.length, starts.length);
    const builder = RunLengthBitVector.builder();
    for (let j = 0; j < starts.length; j++) {
      if (starts[j] < builder.length) checkInteger(`starts[${j}]`, starts[j], builder.length, length);
      if (lengths[j] > length - starts[j]) checkInteger(`lengths[${j}]`, lengths[j], 0, length - starts[j]);
      builder.appendRun(0, starts[j] - builder.length).appendRun(1, lengths[j]);
    }
    return builder.finish(length);
  }

  /**
   * `length` bits, set at `sortedOnes`.
   * @throws RangeError unless the positions increase and lie in [0, length).
   */
  static fromPositions(length: number, sortedOnes: ArrayLike<number>): RunLengthBitVector {
    checkInteger('length', length);
    checkSorted('positions', sortedOnes, 'increasing', length);
    const builder = RunLengthBitVector.builder();
    for (let k = 0; k < sortedOnes.length; k++) builder.appendOneAt(sortedOnes[k]);
    return builder.finish(length);
  }

  /** The first `length` bits of `words`, least significant first. */
  static fromWords(length: number, words: Uint32Array | Int32Array): RunLengthBitVector {
    return new RunsBuilder(RunLengthBitVector.encode).appendWords(length, words).finish();
  }

  /** Takes the bits piece by piece. */
  static builder(): BitsBuilder<RunLengthBitVector> {
    return new RunsBuilder(RunLengthBitVector.encode);
  }

  private static encode(runs: Runs): RunLengthBitVector {
    const starts = new CodeWriter(runs.count, runs.end, SMALL_SHIFT);
    const onesBefore = new CodeWriter(runs.count + 1, runs.ones, SMALL_SHIFT);
    let ones = 0;
    runs.forEach((start, end) => {
      starts.push(start);
      onesBefore.push(ones);
      ones += end - start;
    });
    onesBefore.push(ones);
    return new RunLengthBitVector(runs.length, starts.finish(), onesBefore.finish());
  }

  get(i: number): number {
    checkIndex('position', i, this.length);
    const run = this.starts.countBelow(i + 1) - 1;
    return run >= 0 && i - this.starts.get(run) < this.onesBefore.get(run + 1) - this.onesBefore.get(run) ? 1 : 0;
  }

  rank1(i: number): number {
    checkInteger('position', i, 0, this.length);
    const run = this.starts.countBelow(i) - 1;
    if (run < 0) return 0;
    return Math.min(this.onesBefore.get(run) + (i - this.starts.get(run)), this.onesBefore.get(run + 1));
  }

  rank0(i: number): number {
    return i - this.rank1(i);
  }

  select1(k: number): number {
    checkInteger('k', k);
    if (k >= this.ones) return -1;
    const run = this.onesBefore.countBelow(k + 1) - 1;
    return this.starts.get(run) + (k - this.onesBefore.get(run));
  }

  select0(k: number): number {
    checkInteger('k', k);
    if (k >= this.length - this.ones) return -1;
    let runsBefore = 0;
    for (let high = this.runs; runsBefore < high; ) {
      const run = runsBefore + ((high - runsBefore) >>> 1);
      if (this.starts.get(run) - this.onesBefore.get(run) <= k) runsBefore = run + 1;
      else high = run;
    }
    return k + this.onesBefore.get(runsBefore);
  }

  /** The first one at or after `i`, which may be `length`; or −1. */
  nextOne(i: number): number {
    return nextOneByRank(this, i);
  }

  /** The last one at or before `i`, or −1. */
  previousOne(i: number): number {
    return previousOneByRank(this, i);
  }

  toRecord(): StructureRecord {
    const { length, starts, onesBefore } = this;
    return { kind: 'RunLengthBitVector', version: 1, fields: { length, starts, onesBefore } };
  }

  static fromRecord(record: RecordReader): RunLengthBitVector {
    const starts = Code.fromRecord(record.expect('RunLengthBitVector', 1).record('starts'));
    const onesBefore = Code.fromRecord(record.record('onesBefore'));
    record.check(onesBefore.length === starts.length + 1, 'onesBefore');
    return new RunLengthBitVector(record.integer('length', onesBefore.get(starts.length)), starts, onesBefore);
  }

  static fromBytes(bytes: Stored): RunLengthBitVector {
    return RunLengthBitVector.fromRecord(readRecord(bytes));
  }
}
