import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import {
  type MoveCursor,
  type MoveOptions,
  MoveTable,
  type SampledRuns,
  type SearchableBwt,
  type Toehold,
} from '@refrain/rlbwt';
import { phiIntervals } from '@refrain/rlbwt/internal';
import type { Locator, Rows } from './locator.js';
import { RunEnds } from './run-ends.js';

/** Fewer occurrences than this do not repay finding a second place to start from. */
const LEAST_TO_SPLIT = 256;

/** How far from the middle that place may lie, as a share of the occurrences. */
const MIDDLE_TOLERANCE = 1 / 16;

/** Locates by a balanced move table for φ⁻¹, in O(1) time an occurrence (NT §3.3, §4.2). */
export class MoveLocator extends Structure implements Locator {
  private constructor(
    private readonly bwt: SearchableBwt,
    private readonly phi: MoveTable,
    /** For each run, the row of `phi` whose image is its toehold. This stands for both SA⁺ and E_index of NT. */
    private readonly toeholds: PackedArray,
  ) {
    super();
  }

  static from(runs: SampledRuns, bwt: SearchableBwt, options: MoveOptions): MoveLocator {
    return MoveLocator.prepare(runs, bwt.length, options)(bwt);
  }

  /** All of `from` that does not need the BWT, which has so many `rows`. */
  static prepare(runs: SampledRuns, rows: number, options: MoveOptions): (bwt: SearchableBwt) => MoveLocator {
    const { length, starts, images, imageRuns } = phiIntervals(runs, rows, 1);
    const phi = MoveTable.from(length, starts, images, options);
    const toeholds = new Uint32Array(starts.length);
    for (let interval = 0, row = 0; interval < starts.length; interval++) {
      while (phi.startOf(row) < starts[interval]) row++;
      toeholds[imageRuns[interval]] = row;
    }
    const packed = PackedArray.from(toeholds);
    return (bwt) => new MoveLocator(bwt, phi, packed);
  }

  open({ run, steps }: Toehold): MoveCursor {
    const row = this.toeholds.get(run);
    const sample = this.phi.cursor(this.phi.startOf(row), row);
    return this.phi.cursor(sample.step() - steps, sample.row);
  }

  /** Two walks side by side take little longer than one, so the second half starts from a cell of its own. */
  read(match: Rows, positions: Integers): void {
    const { length } = positions;
    const first = this.open(match.toehold());
    const middle =
      length >= LEAST_TO_SPLIT &&
      this.bwt.footholdNear?.(match.start + Math.floor(length / 2), Math.floor(length * MIDDLE_TOLERANCE));
    if (middle) {
      const cut = middle.row - match.start;
      this.phi.fillAll([first, this.open(middle)], [positions.subarray(0, cut), positions.subarray(cut)]);
    } else {
      first.fill(positions);
    }
  }

  runEnds(): RunEnds {
    const { bwt, phi, toeholds } = this;
    const ends = new RunEnds(bwt.runs, bwt.length);
    for (let run = 0; run < bwt.runs; run++) {
      const row = toeholds.get(run);
      const above = phi.startOf(row);
      ends.set(run, above, phi.cursor(above, row).step());
    }
    return ends;
  }

  toRecord(): StructureRecord {
    return { kind: 'MoveLocator', version: 1, fields: { phi: this.phi, toeholds: this.toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: SearchableBwt): MoveLocator {
    record.expect('MoveLocator', 1);
    const phi = MoveTable.fromRecord(record.record('phi'));
    const toeholds = PackedArray.fromRecord(record.record('toeholds'));
    record.check(phi.length === bwt.length && toeholds.length === bwt.runs, 'lengths');
    return new MoveLocator(bwt, phi, toeholds);
  }
}
