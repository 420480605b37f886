import {
  type Integers,
  PackedArray,
  type RecordReader,
  type SortedIntegers,
  Structure,
  type StructureRecord,
} from '@refrain/core';
import { integerArray, sortedOrder } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import type { Rlbwt, RlbwtOptions, SampledRuns, Toehold } from '@refrain/rlbwt';
import { phiIntervals } from '@refrain/rlbwt/internal';
import { KeptSamples, subsample } from './kept-samples.js';
import { type Locator, type SuffixReader, shifted, shiftsOf } from './locator.js';
import { RunEnds } from './run-ends.js';

/** A query needs one toehold, so it may as well take this many steps of LF for it. That spares two thirds of them. */
const TOEHOLD_REACH = 8;

/** Locates by φ⁻¹, with one predecessor search an occurrence (GNP Lemma 3). */
export class PredecessorLocator extends Structure implements Locator {
  private constructor(
    private readonly bwt: Rlbwt,
    private readonly starts: SortedIntegers & Structure,
    private readonly shifts: PackedArray,
    /** A run's toehold is where the image of its interval starts. */
    private readonly toeholds: KeptSamples,
  ) {
    super();
  }

  static from(runs: SampledRuns, bwt: Rlbwt, { parts }: RlbwtOptions): PredecessorLocator {
    const phi = phiIntervals(runs, bwt.length, 1);
    const starts = parts?.sortedIntegers?.from(phi.starts) ?? PredecessorSet.from(phi.starts, { method: 'z-fast' });
    const isKept = subsample(runs.firstPositions, bwt.length, TOEHOLD_REACH);
    const toeholds = KeptSamples.from(bwt, TOEHOLD_REACH, isKept, phi.imageRuns);
    return new PredecessorLocator(bwt, starts, PackedArray.from(shiftsOf(phi)), toeholds);
  }

  open({ run, steps }: Toehold): SuffixReader {
    const imageOf = (interval: number) => this.move(this.starts.get(interval), interval);
    let next = this.toeholds.cellOf(this.bwt.startOf(run), imageOf) - steps;
    return {
      fill: (positions) => {
        next = this.walk(next, positions);
      },
    };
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
    return shifted(position, this.shifts.get(interval), this.bwt.length);
  }

  /** The images of the intervals are the runs' toeholds, so sorting both pairs them up. */
  runEnds(): RunEnds {
    const { bwt } = this;
    const starts = integerArray(bwt.runs, bwt.length).map((_, interval) => this.starts.get(interval));
    const images = starts.map((start, interval) => this.move(start, interval));
    const imageOf = (interval: number) => images[interval];
    const toeholds = starts.map((_, run) => this.toeholds.cellOf(bwt.startOf(run), imageOf));
    const [intervals, runs] = [sortedOrder(images, bwt.length), sortedOrder(toeholds, bwt.length)];
    const ends = new RunEnds(bwt.runs, bwt.length);
    for (let i = 0; i < runs.length; i++) ends.set(runs[i], starts[intervals[i]], toeholds[runs[i]]);
    return ends;
  }

  toRecord(): StructureRecord {
    const { starts, shifts, toeholds } = this;
    return { kind: 'PredecessorLocator', version: 2, fields: { starts, shifts, toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: Rlbwt, { parts }: RlbwtOptions): PredecessorLocator {
    record.expect('PredecessorLocator', 2);
    const starts = (parts?.sortedIntegers ?? PredecessorSet).fromRecord(record.record('starts'));
    const shifts = PackedArray.fromRecord(record.record('shifts'));
    record.check(starts.length === bwt.runs && shifts.length === bwt.runs, 'lengths');
    const stored = record.record('toeholds');
    if (record.version > 1) return new PredecessorLocator(bwt, starts, shifts, KeptSamples.fromRecord(stored, bwt));
    const toeholds = PackedArray.fromRecord(stored);
    record.check(toeholds.length === bwt.runs, 'toeholds');
    return new PredecessorLocator(bwt, starts, shifts, KeptSamples.ofEveryRun(bwt, toeholds));
  }
}
