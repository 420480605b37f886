import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { type MoveOptions, MoveTable, type SearchableBwt, type Toehold } from '@refrain/rlbwt';
import type { Locator, PhiIntervals, SuffixReader } from './locator.js';

/** Locates by a balanced move table for φ⁻¹, in O(1) time an occurrence (NT §3.3, §4.2). */
export class MoveLocator extends Structure implements Locator {
  private constructor(
    private readonly phi: MoveTable,
    /** For each run, the row of `phi` whose image is its toehold. This stands for both SA⁺ and E_index of NT. */
    private readonly toeholds: PackedArray,
  ) {
    super();
  }

  static from({ length, starts, images, intervalOfRun }: PhiIntervals, options: MoveOptions): MoveLocator {
    const phi = MoveTable.from(length, starts, images, options);
    const rowOfInterval = new Uint32Array(starts.length);
    for (let interval = 0, row = 0; interval < starts.length; interval++) {
      while (phi.startOf(row) < starts[interval]) row++;
      rowOfInterval[interval] = row;
    }
    return new MoveLocator(phi, PackedArray.from(intervalOfRun.map((interval) => rowOfInterval[interval])));
  }

  open({ run, steps }: Toehold): SuffixReader {
    const row = this.toeholds.get(run);
    const sample = this.phi.cursor(this.phi.startOf(row), row);
    return this.phi.cursor(sample.step() - steps, sample.row);
  }

  toRecord(): StructureRecord {
    return { kind: 'MoveLocator', version: 1, fields: { phi: this.phi, toeholds: this.toeholds } };
  }

  static fromRecord(record: RecordReader, bwt: SearchableBwt): MoveLocator {
    record.expect('MoveLocator', 1);
    const phi = MoveTable.fromRecord(record.record('phi'));
    const toeholds = PackedArray.fromRecord(record.record('toeholds'));
    record.check(phi.length === bwt.length && toeholds.length === bwt.runs, 'lengths');
    return new MoveLocator(phi, toeholds);
  }
}
