import { SmallBitVector } from '@refrain/bitvectors';
import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { sortedOrder } from '@refrain/core/toolkit';
import type { Rlbwt } from '@refrain/rlbwt';
import { missingSample } from './locator.js';

/** Marks the runs whose first position lies more than `reach` after that of the last one marked, and the text's start. */
export function subsample(firstPositions: Integers, rows: number, reach: number): Uint8Array {
  const isKept = new Uint8Array(firstPositions.length);
  let kept = Number.NEGATIVE_INFINITY;
  for (const run of sortedOrder(firstPositions, rows)) {
    if (firstPositions[run] - kept <= reach) continue;
    kept = firstPositions[run];
    isKept[run] = 1;
  }
  return isKept;
}

/**
 * The samples of some of the runs (Cobas, Gagie and Navarro 2021). Samples crowd together in the text, and a step of LF
 * goes one position back. So a sample that was dropped is found from one that was kept, in at most `reach` steps.
 */
export class KeptSamples extends Structure {
  private constructor(
    private readonly bwt: Rlbwt,
    readonly reach: number,
    private readonly kept: SmallBitVector,
    /** For each run that is kept, the interval of φ⁻¹ from which its sample follows. */
    private readonly intervals: PackedArray,
  ) {
    super();
  }

  /** `isKept` is what `subsample` gives for `reach`. The sample of `runOfInterval[k]` follows from interval k. */
  static from(bwt: Rlbwt, reach: number, isKept: Uint8Array, runOfInterval: Uint32Array): KeptSamples {
    const runs = new Uint32Array(bwt.runs).map((_, run) => run).filter((run) => isKept[run]);
    const kept = SmallBitVector.fromPositions(bwt.runs, runs);
    const intervals = new Uint32Array(runs.length);
    for (const [interval, run] of runOfInterval.entries()) if (isKept[run]) intervals[kept.rank1(run)] = interval;
    return new KeptSamples(bwt, reach, kept, PackedArray.from(intervals));
  }

  /** The cell in `row`, which is at most `reach` more than a kept sample. `sampleOf` gives that of an interval. */
  cellOf(row: number, sampleOf: (interval: number) => number): number {
    const { bwt, kept } = this;
    for (let steps = 0, at = row; steps <= this.reach && steps < bwt.length; steps++, at = bwt.lf(at)) {
      const run = bwt.runOf(at);
      if (kept.get(run) === 1 && bwt.startOf(run) === at) return sampleOf(this.intervals.get(kept.rank1(run))) + steps;
    }
    throw missingSample(row);
  }

  toRecord(): StructureRecord {
    const { reach, kept, intervals } = this;
    return { kind: 'KeptSamples', version: 1, fields: { reach, kept, intervals } };
  }

  static fromRecord(record: RecordReader, bwt: Rlbwt): KeptSamples {
    const reach = record.expect('KeptSamples', 1).integer('reach');
    const kept = SmallBitVector.fromRecord(record.record('kept'));
    const intervals = PackedArray.fromRecord(record.record('intervals'));
    record.check(kept.length === bwt.runs && kept.ones === intervals.length, 'lengths');
    return new KeptSamples(bwt, reach, kept, intervals);
  }

  /** A sample for every run. */
  static ofEveryRun(bwt: Rlbwt, intervals: PackedArray): KeptSamples {
    const kept = SmallBitVector.fromWords(bwt.runs, new Int32Array(Math.ceil(bwt.runs / 32)).fill(-1));
    return new KeptSamples(bwt, 0, kept, intervals);
  }
}
