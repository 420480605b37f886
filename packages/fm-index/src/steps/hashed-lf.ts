import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { MonotoneHashFamily } from '@refrain/mmphf';
import type { Source } from '../source.js';
import type { Bwt } from './bwt.js';
import type { Lf } from './steps.js';

/** A value that fills more than one in this many places has a constant-time rank in a `PartitionedSequence`. */
const MAX_SPACING_OF_FREQUENT = 32;

/**
 * LF by one access and one monotone hash, which knows the rows of each cell (BN §3, Theorem 1). The cells of frequent
 * values need no hash, and have an empty one.
 */
export class HashedLf extends Structure implements Lf {
  private constructor(
    private readonly bwt: Bwt,
    private readonly hashes: MonotoneHashFamily,
  ) {
    super();
  }

  static from({ psi, length, settings }: Source, bwt: Bwt): HashedLf {
    const keys = new Uint32Array(length);
    const starts = new Uint32Array(bwt.cells + 1);
    let filled = 0;
    for (let cell = 0; cell < bwt.cells; starts[++cell] = filled) {
      if (bwt.sequence.rank(bwt.standIn(cell), length) * MAX_SPACING_OF_FREQUENT > length) continue;
      for (let row = bwt.target(cell), end = bwt.target(cell + 1); row < end; row++) keys[filled++] = psi[row];
    }
    return new HashedLf(bwt, MonotoneHashFamily.from(keys.subarray(0, filled), starts, settings.control));
  }

  lf(row: number): number {
    const cell = this.bwt.cellAt(row);
    const rank = this.hashes.rank(cell, row);
    return rank >= 0 ? this.bwt.target(cell) + rank : this.bwt.lf(row);
  }

  toRecord(): StructureRecord {
    return { kind: 'HashedLf', version: 1, fields: { hashes: this.hashes } };
  }

  static fromRecord(record: RecordReader, bwt: Bwt): HashedLf {
    const hashes = MonotoneHashFamily.fromRecord(record.expect('HashedLf', 1).record('hashes'));
    record.check(hashes.length === bwt.cells, 'hashes');
    return new HashedLf(bwt, hashes);
  }
}
