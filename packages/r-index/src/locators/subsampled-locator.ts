// Where the image of an interval of φ⁻¹ ends, the sample of a run lies. An interval is kept if that sample is:
//
//   text     ──●────────────────●─○─○──○───────────────●──     ● a kept sample, ○ a dropped one
//   images     └──── kept ──────┘ dropped └─── kept ───┘
//
// A cell that a dropped interval would give lies at most `reach` after a kept sample, so LF finds it. Such intervals are
// short, and few cells lie in them.
import { EliasFano } from '@refrain/bitvectors';
import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { integerArray, sortedOrder } from '@refrain/core/toolkit';
import type { Foothold, Rlbwt, SampledRuns } from '@refrain/rlbwt';
import { endOf, phiIntervals } from '@refrain/rlbwt/internal';
import { KeptSamples, subsample } from './kept-samples.js';
import { type Locator, type SuffixReader, shifted, shiftsOf } from './locator.js';

/** The sr-index of Cobas, Gagie and Navarro: φ⁻¹ on at most min(r, n / reach + 1) intervals, and LF in between. */
export class SubsampledLocator extends Structure implements Locator {
  private constructor(
    private readonly bwt: Rlbwt,
    /** The start and the end of each kept interval. A position lies in one if an odd number of them are at most it. */
    private readonly bounds: EliasFano,
    private readonly shifts: PackedArray,
    private readonly samples: KeptSamples,
  ) {
    super();
  }

  static from(runs: SampledRuns, bwt: Rlbwt, reach: number): SubsampledLocator {
    const phi = phiIntervals(runs, bwt.length, 1);
    const isKept = subsample(runs.firstPositions, bwt.length, reach);
    const inText = sortedOrder(runs.firstPositions, bwt.length);
    const nextInText = new Uint32Array(bwt.runs);
    for (const [i, run] of inText.entries()) nextInText[run] = inText[(i + 1) % bwt.runs];
    // For each interval, the run whose sample lies where its image ends.
    const endRuns = phi.imageRuns.map((run) => nextInText[run]);
    const staysAt = (_: number, interval: number) => isKept[endRuns[interval]] === 1;

    const kept = endRuns.map((_, interval) => interval).filter(staysAt);
    const bounds = integerArray(2 * kept.length, bwt.length);
    for (const [k, interval] of kept.entries()) bounds.set([phi.starts[interval], endOf(phi, interval)], 2 * k);
    const shifts = PackedArray.from(shiftsOf(phi).filter(staysAt));
    const samples = KeptSamples.from(bwt, reach, isKept, endRuns.filter(staysAt));
    return new SubsampledLocator(bwt, EliasFano.from(bounds), shifts, samples);
  }

  get reach(): number {
    return this.samples.reach;
  }

  open({ row, run, steps }: Foothold): SuffixReader {
    let position = this.cellOf(this.bwt.startOf(run)) - steps;
    let next = row;
    return {
      fill: (positions) => {
        if (next > row) position = this.cellAfter(position, next);
        this.walk(position, next, positions);
        position = positions[positions.length - 1];
        next += positions.length;
      },
    };
  }

  private walk(first: number, firstRow: number, positions: Integers): void {
    positions[0] = first;
    for (let i = 1; i < positions.length; i++) positions[i] = this.cellAfter(positions[i - 1], firstRow + i);
  }

  /** The cell in `row`, given that the row above holds `position`. */
  private cellAfter(position: number, row: number): number {
    const bound = this.bounds.predecessor(position);
    return (bound & 1) === 0 ? shifted(position, this.shifts.get(bound >>> 1), this.bwt.length) : this.cellOf(row);
  }

  private cellOf(row: number): number {
    const { bwt, bounds, shifts } = this;
    const imageEnd = (k: number) => (shifted(bounds.get(2 * k + 1) - 1, shifts.get(k), bwt.length) + 1) % bwt.length;
    return this.samples.cellOf(row, imageEnd);
  }

  toRecord(): StructureRecord {
    const { bounds, shifts, samples } = this;
    return { kind: 'SubsampledLocator', version: 1, fields: { bounds, shifts, samples } };
  }

  static fromRecord(record: RecordReader, bwt: Rlbwt): SubsampledLocator {
    record.expect('SubsampledLocator', 1);
    const bounds = EliasFano.fromRecord(record.record('bounds'));
    const shifts = PackedArray.fromRecord(record.record('shifts'));
    record.check(bounds.length === 2 * shifts.length, 'lengths');
    return new SubsampledLocator(bwt, bounds, shifts, KeptSamples.fromRecord(record.record('samples'), bwt));
  }
}
