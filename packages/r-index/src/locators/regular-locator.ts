import { SparseBitVector } from '@refrain/bitvectors';
import {
  type BuildControl,
  type Locator,
  PackedArray,
  type Range,
  type RecordReader,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import { damaged, permuted, sortedOrder } from '@refrain/core/toolkit';
import { type BwtRuns, type Rlbwt, sampleRuns } from '@refrain/rlbwt';

/** Locates each row by itself: LF leads to a suffix that starts at a multiple of `sampling` (GNP §2.4). */
export class RegularLocator extends Structure implements Locator<Range> {
  private constructor(
    private readonly bwt: Rlbwt,
    readonly sampling: number,
    private readonly marked: SparseBitVector,
    /** For each marked row, its position over `sampling`. */
    private readonly samples: PackedArray,
  ) {
    super();
  }

  static from(runs: BwtRuns, bwt: Rlbwt, sampling: number, control: BuildControl): RegularLocator {
    const { bookmarkRows } = sampleRuns(runs, { ...control, bookmarkSpacing: sampling });
    const order = sortedOrder(bookmarkRows, bwt.length);
    const marked = SparseBitVector.fromPositions(bwt.length, permuted(bookmarkRows, order));
    return new RegularLocator(bwt, sampling, marked, PackedArray.from(order));
  }

  open({ start }: Range): SuffixReader {
    let next = start;
    return {
      fill: (positions) => {
        for (let i = 0; i < positions.length; i++) positions[i] = this.cellOf(next++);
      },
    };
  }

  private cellOf(row: number): number {
    const { bwt, marked, sampling } = this;
    for (let steps = 0, at = row; steps < Math.min(sampling, bwt.length); steps++, at = bwt.lf(at)) {
      if (marked.get(at) === 1) return this.samples.get(marked.rank1(at)) * sampling + steps;
    }
    throw damaged(`no sample lies near row ${row}`);
  }

  toRecord(): StructureRecord {
    const { sampling, marked, samples } = this;
    return { kind: 'RegularLocator', version: 1, fields: { sampling, marked, samples } };
  }

  static fromRecord(record: RecordReader, bwt: Rlbwt): RegularLocator {
    const sampling = record.expect('RegularLocator', 1).integer('sampling', 1);
    const marked = SparseBitVector.fromRecord(record.record('marked'));
    const samples = PackedArray.fromRecord(record.record('samples'));
    record.check(marked.length === bwt.length && marked.ones === samples.length, 'lengths');
    return new RegularLocator(bwt, sampling, marked, samples);
  }
}
