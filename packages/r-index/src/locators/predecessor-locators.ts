// The two locators of the preset `compact`. Both find the interval of φ⁻¹ by predecessor search, and keep only some of
// the runs' samples.
import { EliasFano, SmallBitVector } from '@refrain/bitvectors';
import {
  type FoundRows,
  type IndexBwt,
  type Integers,
  type Locator,
  PackedArray,
  type RecordReader,
  type SortedIntegers,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import { damaged, integerArray, lowerBound, sortedOrder } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import type { Rlbwt, RlbwtOptions } from '@refrain/rlbwt';
import { RunEnds } from './run-ends.js';

/** A BWT that knows where its runs start. */
type RunBwt = Pick<Rlbwt, 'length' | 'runs' | 'lf' | 'runOf' | 'startOf'>;

/** `bwt` itself if it has `runOf` and `startOf`. For any other, the starts of the runs are listed, in r more words. */
export function withRunStarts(bwt: IndexBwt & Partial<RunBwt>): RunBwt {
  if (bwt.runOf && bwt.startOf) return bwt as RunBwt;
  const { length, runs } = bwt;
  const starts = integerArray(runs + 1, length);
  for (const [run, rows] of bwt.toRuns().lengths.entries()) starts[run + 1] = starts[run] + rows;
  return {
    length,
    runs,
    lf: (row) => bwt.lf(row),
    runOf: (row) => lowerBound(starts, row + 1) - 1,
    startOf: (run) => starts[run],
  };
}

/** Where an interval of φ⁻¹ that moves by `shift`, modulo the number of rows, takes `position`. */
function shifted(position: number, shift: number, rows: number): number {
  const wrapped = position - rows + shift;
  return wrapped < 0 ? wrapped + rows : wrapped;
}

/**
 * The samples of some of the runs (Cobas, Gagie and Navarro 2021). Samples crowd together in the text, and a step of LF
 * goes one position back. So a sample that was dropped is found from one that was kept, in at most `reach` steps.
 */
export class KeptSamples extends Structure {
  constructor(
    readonly bwt: RunBwt,
    readonly reach: number,
    private readonly kept: SmallBitVector,
    /** For each run that is kept, the interval of φ⁻¹ from which its sample follows. */
    private readonly intervals: PackedArray,
  ) {
    super();
  }

  /** The cell in `row`, which is at most `reach` more than a kept sample. `sampleOf` gives that of an interval. */
  cellOf(row: number, sampleOf: (interval: number) => number): number {
    const { bwt, kept } = this;
    for (let steps = 0, at = row; steps <= this.reach && steps < bwt.length; steps++, at = bwt.lf(at)) {
      const run = bwt.runOf(at);
      if (kept.get(run) === 1 && bwt.startOf(run) === at) return sampleOf(this.intervals.get(kept.rank1(run))) + steps;
    }
    throw damaged(`no sample lies near row ${row}`);
  }

  toRecord(): StructureRecord {
    const { reach, kept, intervals } = this;
    return { kind: 'KeptSamples', version: 1, fields: { reach, kept, intervals } };
  }

  static fromRecord(record: RecordReader, bwt: RunBwt): KeptSamples {
    const reach = record.expect('KeptSamples', 1).integer('reach');
    const kept = SmallBitVector.fromRecord(record.record('kept'));
    const intervals = PackedArray.fromRecord(record.record('intervals'));
    record.check(kept.length === bwt.runs && kept.ones === intervals.length, 'lengths');
    return new KeptSamples(bwt, reach, kept, intervals);
  }
}

/** Locates by φ⁻¹, with one predecessor search an occurrence (GNP Lemma 3). */
export class PredecessorLocator extends Structure implements Locator {
  constructor(
    private readonly bwt: RunBwt,
    private readonly starts: SortedIntegers & Structure,
    private readonly shifts: PackedArray,
    /** A run's toehold is where the image of its interval starts. Version 1 lists the interval of every run. */
    private readonly toeholds: KeptSamples | PackedArray,
  ) {
    super();
  }

  open(rows: FoundRows): SuffixReader {
    const { run, steps } = rows.toehold();
    const imageOf = (interval: number) => this.move(this.starts.get(interval), interval);
    let next = this.toeholdOf(run, imageOf) - steps;
    return {
      fill: (positions) => {
        next = this.walk(next, positions);
      },
    };
  }

  private toeholdOf(run: number, imageOf: (interval: number) => number): number {
    const { bwt, toeholds } = this;
    return 'cellOf' in toeholds ? toeholds.cellOf(bwt.startOf(run), imageOf) : imageOf(toeholds.get(run));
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
  runSamples(): RunEnds {
    const { bwt } = this;
    const starts = integerArray(bwt.runs, bwt.length).map((_, interval) => this.starts.get(interval));
    const images = starts.map((start, interval) => this.move(start, interval));
    const imageOf = (interval: number) => images[interval];
    const toeholds = starts.map((_, run) => this.toeholdOf(run, imageOf));
    const [intervals, runs] = [sortedOrder(images, bwt.length), sortedOrder(toeholds, bwt.length)];
    const ends = new RunEnds(bwt.runs, bwt.length);
    for (let i = 0; i < runs.length; i++) ends.set(runs[i], starts[intervals[i]], toeholds[runs[i]]);
    return ends;
  }

  toRecord(): StructureRecord {
    const { starts, shifts, toeholds } = this;
    return { kind: 'PredecessorLocator', version: 'cellOf' in toeholds ? 2 : 1, fields: { starts, shifts, toeholds } };
  }

  static fromRecord(record: RecordReader, given: IndexBwt, { parts }: RlbwtOptions): PredecessorLocator {
    const bwt = withRunStarts(given);
    record.expect('PredecessorLocator', 2);
    const starts = (parts?.sortedIntegers ?? PredecessorSet).fromRecord(record.record('starts'));
    const shifts = PackedArray.fromRecord(record.record('shifts'));
    record.check(starts.length === bwt.runs && shifts.length === bwt.runs, 'lengths');
    const stored = record.record('toeholds');
    if (record.version > 1) return new PredecessorLocator(bwt, starts, shifts, KeptSamples.fromRecord(stored, bwt));
    const toeholds = PackedArray.fromRecord(stored);
    record.check(toeholds.length === bwt.runs, 'toeholds');
    return new PredecessorLocator(bwt, starts, shifts, toeholds);
  }
}

/**
 * The sr-index of Cobas, Gagie and Navarro: φ⁻¹ on at most min(r, n / reach + 1) intervals, and LF in between.
 *
 * Where the image of an interval of φ⁻¹ ends, the sample of a run lies. An interval is kept if that sample is:
 *
 * ```
 *   text     ──●────────────────●─○─○──○───────────────●──     ● a kept sample, ○ a dropped one
 *   images     └──── kept ──────┘ dropped └─── kept ───┘
 * ```
 *
 * A cell that a dropped interval would give lies at most `reach` after a kept sample, so LF finds it. Such intervals are
 * short, and few cells lie in them.
 */
export class SubsampledLocator extends Structure implements Locator {
  private readonly bwt: RunBwt;

  constructor(
    /** The start and the end of each kept interval. A position lies in one if an odd number of them are at most it. */
    private readonly bounds: EliasFano,
    private readonly shifts: PackedArray,
    private readonly samples: KeptSamples,
  ) {
    super();
    this.bwt = samples.bwt;
  }

  get subsampling(): number {
    return this.samples.reach;
  }

  open(rows: FoundRows): SuffixReader {
    const row = rows.start;
    const { run, steps } = rows.toehold();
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

  static fromRecord(record: RecordReader, given: IndexBwt): SubsampledLocator {
    const bwt = withRunStarts(given);
    record.expect('SubsampledLocator', 1);
    const bounds = EliasFano.fromRecord(record.record('bounds'));
    const shifts = PackedArray.fromRecord(record.record('shifts'));
    record.check(bounds.length === 2 * shifts.length, 'lengths');
    return new SubsampledLocator(bounds, shifts, KeptSamples.fromRecord(record.record('samples'), bwt));
  }
}
