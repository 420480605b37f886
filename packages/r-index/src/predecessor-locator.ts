import {
  type Integers,
  PackedArray,
  type RecordReader,
  type SortedIntegers,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { PredecessorSet } from '@refrain/predecessor';
import type { BwtMatch, RlbwtOptions, SampledRuns, SearchableBwt, Toehold } from '@refrain/rlbwt';
import { type Locator, phiIntervals, type SuffixReader } from './locator.js';

/** Locates by φ⁻¹, with one predecessor search an occurrence (GNP Lemma 3). */
export class PredecessorLocator extends Structure implements Locator {
  private constructor(
    private readonly rows: number,
    private readonly starts: SortedIntegers & Structure,
    /** How far each interval moves, modulo `rows`. */
    private readonly shifts: PackedArray,
    /** For each run, the interval whose image is its toehold. */
    private readonly toeholds: PackedArray,
  ) {
    super();
  }

  static from(runs: SampledRuns, bwt: SearchableBwt, { parts }: RlbwtOptions): PredecessorLocator {
    const { length, starts, images, intervalOfRun } = phiIntervals(runs, bwt.length);
    const shifts = images.map((image, i) => image - starts[i] + (image < starts[i] ? length : 0));
    const searchable = parts?.sortedIntegers?.from(starts) ?? PredecessorSet.from(starts, { method: 'z-fast' });
    return new PredecessorLocator(length, searchable, PackedArray.from(shifts), PackedArray.from(intervalOfRun));
  }

  open({ run, steps }: Toehold): SuffixReader {
    const interval = this.toeholds.get(run);
    let next = this.move(this.starts.get(interval), interval) - steps;
    return {
      fill: (positions) => {
        next = this.walk(next, positions);
      },
    };
  }

  read(match: BwtMatch, positions: Integers): void {
    this.open(match.toehold()).fill(positions);
  }

  /** Fills `positions` from `first` on, and returns the one that comes next. */
  private walk(first: number, positions: Integers): number {
    let position = first;
    for (let i = 0; i < positions.length; i++) {
      positions[i] = position;
      position = this.move(position, this.starts.predecessor(position));
    }
    return position;
  }

  private move(position: number, interval: number): number {
    const wrapped = position - this.rows + this.shifts.get(interval);
    return wrapped < 0 ? wrapped + this.rows : wrapped;
  }

  toRecord(): StructureRecord {
    const { starts, shifts, toeholds } = this;
    return { kind: 'PredecessorLocator', version: 1, fields: { starts, shifts, toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: SearchableBwt, { parts }: RlbwtOptions): PredecessorLocator {
    record.expect('PredecessorLocator', 1);
    const starts = (parts?.sortedIntegers ?? PredecessorSet).fromRecord(record.record('starts'));
    const shifts = PackedArray.fromRecord(record.record('shifts'));
    const toeholds = PackedArray.fromRecord(record.record('toeholds'));
    record.check(
      [starts, shifts, toeholds].every(({ length }) => length === bwt.runs),
      'lengths',
    );
    return new PredecessorLocator(bwt.length, starts, shifts, toeholds);
  }
}
